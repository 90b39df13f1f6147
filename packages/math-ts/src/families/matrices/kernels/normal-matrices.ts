// The inverse transpose of columns a, b, c is (b × c, c × a, a × b) / (a · b × c).

import { Index } from '../../../data/index-mask.js';

export function normalMatrices(m: Float32Array, out: Float32Array, count: number): void {
  for (let n = 0; n < count; n++) {
    const i = (16 * n) & Index.Mask,
      o = (9 * n) & Index.Mask;
    // prettier-ignore
    const ax = m[i], ay = m[i + 1], az = m[i + 2],
      bx = m[i + 4], by = m[i + 5], bz = m[i + 6],
      cx = m[i + 8], cy = m[i + 9], cz = m[i + 10];
    const x = by * cz - bz * cy,
      y = bz * cx - bx * cz,
      z = bx * cy - by * cx;
    const det = ax * x + ay * y + az * z;
    if (det === 0) {
      out.fill(0, o, o + 9);
      continue;
    }
    const k = 1 / det;
    out[o] = x * k;
    out[o + 1] = y * k;
    out[o + 2] = z * k;
    out[o + 3] = (cy * az - cz * ay) * k;
    out[o + 4] = (cz * ax - cx * az) * k;
    out[o + 5] = (cx * ay - cy * ax) * k;
    out[o + 6] = (ay * bz - az * by) * k;
    out[o + 7] = (az * bx - ax * bz) * k;
    out[o + 8] = (ax * by - ay * bx) * k;
  }
}

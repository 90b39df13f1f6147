// Hamilton's product: (u, s)·(v, t) = (s·v + t·u + u × v, s·t − u·v).

import { Index } from '../../../data/index-mask.js';

export function multiplyQuaternions(
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const i = (aStep * n) & Index.Mask,
      j = (bStep * n) & Index.Mask,
      o = (4 * n) & Index.Mask;
    // prettier-ignore
    const ax = a[i], ay = a[i + 1], az = a[i + 2], aw = a[i + 3],
      bx = b[j], by = b[j + 1], bz = b[j + 2], bw = b[j + 3];
    out[o] = aw * bx + bw * ax + (ay * bz - az * by);
    out[o + 1] = aw * by + bw * ay + (az * bx - ax * bz);
    out[o + 2] = aw * bz + bw * az + (ax * by - ay * bx);
    out[o + 3] = aw * bw - (ax * bx + ay * by + az * bz);
  }
}

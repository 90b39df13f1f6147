// The adjugate over the determinant, by Laplace expansion in the 2×2 minors of columns a, b and of
// columns c, d. Doubles hold any product of four f32 values, so nothing under- or overflows.

import { Index } from '../../../data/index-mask.js';

export function invertMatrices(m: Float32Array, out: Float32Array, count: number): void {
  for (let n = 0; n < count; n++) {
    const i = (16 * n) & Index.Mask;
    // prettier-ignore
    const ax = m[i], ay = m[i + 1], az = m[i + 2], aw = m[i + 3],
      bx = m[i + 4], by = m[i + 5], bz = m[i + 6], bw = m[i + 7],
      cx = m[i + 8], cy = m[i + 9], cz = m[i + 10], cw = m[i + 11],
      dx = m[i + 12], dy = m[i + 13], dz = m[i + 14], dw = m[i + 15];

    // prettier-ignore
    const abXY = ax * by - ay * bx, abXZ = ax * bz - az * bx, abXW = ax * bw - aw * bx,
      abYZ = ay * bz - az * by, abYW = ay * bw - aw * by, abZW = az * bw - aw * bz,
      cdXY = cx * dy - cy * dx, cdXZ = cx * dz - cz * dx, cdXW = cx * dw - cw * dx,
      cdYZ = cy * dz - cz * dy, cdYW = cy * dw - cw * dy, cdZW = cz * dw - cw * dz;

    const det = abXY * cdZW - abXZ * cdYW + abXW * cdYZ + abYZ * cdXW - abYW * cdXZ + abZW * cdXY;
    if (det === 0) {
      // Not `fill`: a call in this loop slows every matrix.
      for (let j = i; j < i + 16; j++) out[j] = 0;
      continue;
    }
    const k = 1 / det;
    out[i] = (by * cdZW - bz * cdYW + bw * cdYZ) * k;
    out[i + 1] = (az * cdYW - ay * cdZW - aw * cdYZ) * k;
    out[i + 2] = (dy * abZW - dz * abYW + dw * abYZ) * k;
    out[i + 3] = (cz * abYW - cy * abZW - cw * abYZ) * k;
    out[i + 4] = (bz * cdXW - bx * cdZW - bw * cdXZ) * k;
    out[i + 5] = (ax * cdZW - az * cdXW + aw * cdXZ) * k;
    out[i + 6] = (dz * abXW - dx * abZW - dw * abXZ) * k;
    out[i + 7] = (cx * abZW - cz * abXW + cw * abXZ) * k;
    out[i + 8] = (bx * cdYW - by * cdXW + bw * cdXY) * k;
    out[i + 9] = (ay * cdXW - ax * cdYW - aw * cdXY) * k;
    out[i + 10] = (dx * abYW - dy * abXW + dw * abXY) * k;
    out[i + 11] = (cy * abXW - cx * abYW - cw * abXY) * k;
    out[i + 12] = (by * cdXZ - bx * cdYZ - bz * cdXY) * k;
    out[i + 13] = (ax * cdYZ - ay * cdXZ + az * cdXY) * k;
    out[i + 14] = (dy * abXZ - dx * abYZ - dz * abXY) * k;
    out[i + 15] = (cx * abYZ - cy * abXZ + cz * abXY) * k;
  }
}

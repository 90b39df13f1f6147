// T·R·S: the quaternion's rotation matrix with each column scaled, and the translation beside it.

import { Index } from '../../../data/index-mask.js';

export function composeMatrices(
  translations: Float32Array,
  translationStep: number,
  rotations: Float32Array,
  rotationStep: number,
  scales: Float32Array,
  scaleStep: number,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const t = (translationStep * n) & Index.Mask,
      q = (rotationStep * n) & Index.Mask,
      v = (scaleStep * n) & Index.Mask,
      o = (16 * n) & Index.Mask;
    const x = rotations[q],
      y = rotations[q + 1],
      z = rotations[q + 2],
      w = rotations[q + 3];
    const sx = 2 * scales[v],
      sy = 2 * scales[v + 1],
      sz = 2 * scales[v + 2];
    // prettier-ignore
    const xx = x * x, yy = y * y, zz = z * z,
      xy = x * y, xz = x * z, yz = y * z,
      wx = w * x, wy = w * y, wz = w * z;
    out[o] = (0.5 - yy - zz) * sx;
    out[o + 1] = (xy + wz) * sx;
    out[o + 2] = (xz - wy) * sx;
    out[o + 3] = 0;
    out[o + 4] = (xy - wz) * sy;
    out[o + 5] = (0.5 - xx - zz) * sy;
    out[o + 6] = (yz + wx) * sy;
    out[o + 7] = 0;
    out[o + 8] = (xz + wy) * sz;
    out[o + 9] = (yz - wx) * sz;
    out[o + 10] = (0.5 - xx - yy) * sz;
    out[o + 11] = 0;
    out[o + 12] = translations[t];
    out[o + 13] = translations[t + 1];
    out[o + 14] = translations[t + 2];
    out[o + 15] = 1;
  }
}

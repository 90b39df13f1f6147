// world = the parent's world · local. Parents come first, so one pass in order finds each one ready.

import { Index } from '../../../data/index-mask.js';

/** A local matrix is nearly always affine, and its bottom row of 0 0 0 1 then spares a quarter of the work. */
export function worldMatrices(
  locals: Float32Array,
  parents: Int32Array,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const parent = parents[n],
      i = (16 * parent) & Index.Mask,
      o = (16 * n) & Index.Mask;
    if (parent < 0) {
      for (let k = 0; k < 16; k++) out[o + k] = locals[o + k];
      continue;
    }
    // prettier-ignore
    const a0 = out[i], a1 = out[i + 1], a2 = out[i + 2], a3 = out[i + 3],
      a4 = out[i + 4], a5 = out[i + 5], a6 = out[i + 6], a7 = out[i + 7],
      a8 = out[i + 8], a9 = out[i + 9], a10 = out[i + 10], a11 = out[i + 11],
      a12 = out[i + 12], a13 = out[i + 13], a14 = out[i + 14], a15 = out[i + 15];
    if (
      locals[o + 3] !== 0 ||
      locals[o + 7] !== 0 ||
      locals[o + 11] !== 0 ||
      locals[o + 15] !== 1
    ) {
      for (let j = o; j < o + 16; j += 4) {
        const x = locals[j],
          y = locals[j + 1],
          z = locals[j + 2],
          w = locals[j + 3];
        out[j] = a0 * x + a4 * y + a8 * z + a12 * w;
        out[j + 1] = a1 * x + a5 * y + a9 * z + a13 * w;
        out[j + 2] = a2 * x + a6 * y + a10 * z + a14 * w;
        out[j + 3] = a3 * x + a7 * y + a11 * z + a15 * w;
      }
      continue;
    }
    let x = locals[o],
      y = locals[o + 1],
      z = locals[o + 2];
    out[o] = a0 * x + a4 * y + a8 * z;
    out[o + 1] = a1 * x + a5 * y + a9 * z;
    out[o + 2] = a2 * x + a6 * y + a10 * z;
    out[o + 3] = a3 * x + a7 * y + a11 * z;
    x = locals[o + 4];
    y = locals[o + 5];
    z = locals[o + 6];
    out[o + 4] = a0 * x + a4 * y + a8 * z;
    out[o + 5] = a1 * x + a5 * y + a9 * z;
    out[o + 6] = a2 * x + a6 * y + a10 * z;
    out[o + 7] = a3 * x + a7 * y + a11 * z;
    x = locals[o + 8];
    y = locals[o + 9];
    z = locals[o + 10];
    out[o + 8] = a0 * x + a4 * y + a8 * z;
    out[o + 9] = a1 * x + a5 * y + a9 * z;
    out[o + 10] = a2 * x + a6 * y + a10 * z;
    out[o + 11] = a3 * x + a7 * y + a11 * z;
    x = locals[o + 12];
    y = locals[o + 13];
    z = locals[o + 14];
    out[o + 12] = a0 * x + a4 * y + a8 * z + a12;
    out[o + 13] = a1 * x + a5 * y + a9 * z + a13;
    out[o + 14] = a2 * x + a6 * y + a10 * z + a14;
    out[o + 15] = a3 * x + a7 * y + a11 * z + a15;
  }
}

// Column j of a·b is the sum over k of a's column k times b[k, j].

import { Index } from '../../../data/index-mask.js';

/** Unrolled: a column's product is too long to be inlined, and too short to be a call. */
export function multiplyMatrices(
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const i = (n * aStep) & Index.Mask,
      j = (n * bStep) & Index.Mask,
      o = (16 * n) & Index.Mask;
    // prettier-ignore
    const a0 = a[i], a1 = a[i + 1], a2 = a[i + 2], a3 = a[i + 3],
      a4 = a[i + 4], a5 = a[i + 5], a6 = a[i + 6], a7 = a[i + 7],
      a8 = a[i + 8], a9 = a[i + 9], a10 = a[i + 10], a11 = a[i + 11],
      a12 = a[i + 12], a13 = a[i + 13], a14 = a[i + 14], a15 = a[i + 15];

    let x = b[j],
      y = b[j + 1],
      z = b[j + 2],
      w = b[j + 3];
    out[o] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[o + 1] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[o + 2] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[o + 3] = a3 * x + a7 * y + a11 * z + a15 * w;

    x = b[j + 4];
    y = b[j + 5];
    z = b[j + 6];
    w = b[j + 7];
    out[o + 4] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[o + 5] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[o + 6] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[o + 7] = a3 * x + a7 * y + a11 * z + a15 * w;

    x = b[j + 8];
    y = b[j + 9];
    z = b[j + 10];
    w = b[j + 11];
    out[o + 8] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[o + 9] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[o + 10] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[o + 11] = a3 * x + a7 * y + a11 * z + a15 * w;

    x = b[j + 12];
    y = b[j + 13];
    z = b[j + 14];
    w = b[j + 15];
    out[o + 12] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[o + 13] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[o + 14] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[o + 15] = a3 * x + a7 * y + a11 * z + a15 * w;
  }
}

// With θ the angle between a and ±b (Shoemake 1985):
//
//   slerp = (sin((1 − t)·θ)·a ± sin(t·θ)·b) / sin θ
//
// θ comes from the chord between them, which unlike their dot product still tells small angles apart. Angles
// are in half turns, and both functions are polynomials through Chebyshev nodes, good to about 1e-7.

import { Index } from '../../../data/index-mask.js';

/** Added to a squared chord, so that equal quaternions give no 0 / 0. */
const NEARLY_ZERO: number = 1e-20;

export function slerpQuaternions(
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  t: Float32Array,
  tStep: number,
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
    const sign = 1 - 2 * +(ax * bx + ay * by + az * bz + aw * bw < 0);
    const x = ax - sign * bx,
      y = ay - sign * by,
      z = az - sign * bz,
      w = aw - sign * bw;
    const angle = angleOfChord(x * x + y * y + z * z + w * w + NEARLY_ZERO),
      share = t[tStep * n],
      scale = 1 / sineOfSmall(angle);
    const ofA = scale * sine((1 - share) * angle),
      ofB = scale * sign * sine(share * angle);
    out[o] = ofA * ax + ofB * bx;
    out[o + 1] = ofA * ay + ofB * by;
    out[o + 2] = ofA * az + ofB * bz;
    out[o + 3] = ofA * aw + ofB * bw;
  }
}

/** 2·asin(√c / 2) / π, for a squared chord c up to 2. */
function angleOfChord(c: number): number {
  const tail = 1.94038683e-4 + c * (7.47584061e-5 + c * (-1.66436542e-5 + c * 7.76401841e-6));
  return Math.sqrt(c) * (0.318309912 + c * (0.0132616635 + c * (1.50184059e-3 + c * tail)));
}

/** sin πx, for |x| up to ½. */
function sineOfSmall(x: number): number {
  const s = x * x;
  return (
    x * (3.14159264 + s * (-5.16771008 + s * (2.55007739 + s * (-0.598290411 + s * 0.0776559122))))
  );
}

/** sin πx. Each whole half turn changes the sign. */
function sine(x: number): number {
  if (Math.abs(x) <= 0.5) return sineOfSmall(x);
  const halfTurns = Math.round(x);
  return sineOfSmall(halfTurns & 1 ? halfTurns - x : x - halfTurns);
}

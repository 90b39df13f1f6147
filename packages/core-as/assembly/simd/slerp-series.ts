// The functions that slerp needs. Angles are in half turns, and each function is a polynomial through Chebyshev
// nodes, good to about 1e-7.

import { Lanes } from './lanes';

/** Added to a squared chord, so that equal quaternions give no 0 / 0. */
export const NEARLY_ZERO: usize = memory.data<f32>([1e-20]);
/** Added to a float, this leaves the nearest integer in its low bits: 1.5 · 2²³. */
const TO_INTEGER: usize = memory.data<f32>([12582912]);
/** Of 2·asin(√c / 2) / (π√c), for c up to 2. */
const ANGLE_TERMS: usize = memory.data<f32>([
  0.318309912, 0.0132616635, 1.50184059e-3, 1.94038683e-4, 7.47584061e-5, -1.66436542e-5,
  7.76401841e-6,
]);
/** Of sin(πx) / x in powers of x², for |x| up to ½. */
const SINE_TERMS: usize = memory.data<f32>([
  3.14159264, -5.16771008, 2.55007739, -0.598290411, 0.0776559122,
]);

export class Series {
  /** The angle between two unit quaternions, from their squared chord. */
  @inline static angleOfChord(c: v128): v128 {
    const tail = Series.three(ANGLE_TERMS + 12, c, Lanes.splat(ANGLE_TERMS, 6));
    return f32x4.mul(f32x4.sqrt(c), Series.three(ANGLE_TERMS, c, tail));
  }

  /** Three terms of a polynomial in x, and x³ times the rest. */
  @inline static three(terms: usize, x: v128, rest: v128): v128 {
    const inner = Lanes.mulAdd(
      x,
      Lanes.mulAdd(x, rest, Lanes.splat(terms, 2)),
      Lanes.splat(terms, 1),
    );
    return Lanes.mulAdd(x, inner, Lanes.splat(terms, 0));
  }

  @inline static sineOfSmall(x: v128): v128 {
    const s = f32x4.mul(x, x),
      tail = Lanes.mulAdd(s, Lanes.splat(SINE_TERMS, 4), Lanes.splat(SINE_TERMS, 3));
    return f32x4.mul(x, Series.three(SINE_TERMS, s, tail));
  }

  /** sin πx. Each whole half turn changes the sign. */
  @inline static sine(x: v128): v128 {
    const shifted = f32x4.add(x, Lanes.splat(TO_INTEGER)),
      rest = f32x4.sub(x, f32x4.sub(shifted, Lanes.splat(TO_INTEGER)));
    return v128.xor(Series.sineOfSmall(rest), i32x4.shl(shifted, 31));
  }
}

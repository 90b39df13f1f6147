// x^y as 2^(y·log₂ x). Both halves take a float's exponent field as it is, and a minimax polynomial
// for the rest. The error is under 1e-5 of 1 for any y, since log₂ is accurate relative to its size.

import { Lanes, ONE, TINY } from '../../simd/lanes';

/** log₂(1 + t) / t for 1 + t from √½ to √2, within 8e-6. */
const LOG: usize = memory.data<f32>([
  1.44270162, -0.721206389, 0.479811858, -0.366491717, 0.318199878, -0.206190952,
]);
/** (2^f − 1) / f for f from −½ to ½. */
const EXP: usize = memory.data<f32>([0.693124193, 0.240240986, 0.0559064247, 0.00958285299]);
const ROOT_HALF: usize = memory.data<f32>([0.707106781]);
/** 1.5·2²³. Adding it rounds a float to an integer, which is left in the low bits. */
const ROUNDER: usize = memory.data<f32>([12582912]);

export class Power {
  /** max(cosine, 0)^exponent, or 0 where `cosine` is at most `faintest`. Above 1 it counts as 1. */
  @inline static of(cosine: v128, exponent: v128, faintest: v128): v128 {
    const x = f32x4.pmin(
      f32x4.pmax(cosine, f32x4.pmax(faintest, Lanes.splat(TINY))),
      Lanes.splat(ONE),
    );
    const power = Power.exp2(f32x4.mul(exponent, Power.log2(x)));
    // The bit arithmetic loses a NaN, so it is put back.
    return v128.or(v128.andnot(power, f32x4.le(cosine, faintest)), f32x4.ne(cosine, cosine));
  }

  @inline private static log2(x: v128): v128 {
    const whole = i32x4.shr_s(i32x4.sub(x, Lanes.splat(ROOT_HALF)), 23);
    const t = f32x4.sub(i32x4.sub(x, i32x4.shl(whole, 23)), Lanes.splat(ONE));
    const tt = f32x4.mul(t, t);
    const high = Lanes.mulAdd(tt, Power.pair(LOG, 4, t), Power.pair(LOG, 2, t));
    return Lanes.mulAdd(
      t,
      Lanes.mulAdd(tt, high, Power.pair(LOG, 0, t)),
      f32x4.convert_i32x4_s(whole),
    );
  }

  @inline private static exp2(y: v128): v128 {
    const rounded = f32x4.add(y, Lanes.splat(ROUNDER));
    const f = f32x4.sub(y, f32x4.sub(rounded, Lanes.splat(ROUNDER)));
    const series = Lanes.mulAdd(f32x4.mul(f, f), Power.pair(EXP, 2, f), Power.pair(EXP, 0, f));
    return i32x4.add(Lanes.mulAdd(f, series, Lanes.splat(ONE)), i32x4.shl(rounded, 23));
  }

  /** Two terms of a polynomial. Pairs are independent, which Horner's steps are not. */
  @inline private static pair(coefficients: usize, power: usize, t: v128): v128 {
    return Lanes.mulAdd(t, Lanes.splat(coefficients, power + 1), Lanes.splat(coefficients, power));
  }
}

// The weights of a grid's samples, tabulated once for all rows and patches.

import { Lanes } from '../../simd/lanes';

/** Four samples' record: a vector for each weight. */
export const enum Basis {
  /** The Bernstein weights of degrees 3 and 2. */
  B0 = 0,
  B1 = 16,
  B2 = 32,
  B3 = 48,
  Q0 = 64,
  Q1 = 80,
  Q2 = 96,
  /** uᵏ(1 − u)⁵⁻ᵏ for k from 0 to 5. */
  Quintic = 112,
  Size = 208,
}

export class Samples {
  /** Where sample i's lane of its record starts. */
  @inline static at(basis: usize, i: i32): usize {
    return basis + Basis.Size * (i >> 2) + 4 * (i & 3);
  }

  @inline static storePair(at: usize, doubles: v128): void {
    v128.store64_lane(at, f32x4.demote_f64x2_zero(doubles), 0);
  }

  /**
   * With weights that mirror exactly, this order of sums gives an edge the same bits from either end,
   * so that neighbouring patches cannot crack.
   */
  @inline static cubic(
    b0: v128,
    b1: v128,
    b2: v128,
    b3: v128,
    p0: v128,
    p1: v128,
    p2: v128,
    p3: v128,
  ): v128 {
    return f32x4.add(
      Lanes.mulAdd(b0, p0, f32x4.mul(b3, p3)),
      Lanes.mulAdd(b1, p1, f32x4.mul(b2, p2)),
    );
  }

  /** The cubic through a column of a net whose rows are 48 bytes long, at one sample of v. */
  @inline static downColumn(sample: usize, top: usize): v128 {
    return Samples.cubic(
      v128.load32_splat(sample, Basis.B0),
      v128.load32_splat(sample, Basis.B1),
      v128.load32_splat(sample, Basis.B2),
      v128.load32_splat(sample, Basis.B3),
      v128.load(top),
      v128.load(top, 48),
      v128.load(top, 96),
      v128.load(top, 144),
    );
  }
}

export function tabulateBasis(segments: i32, basis: usize): void {
  tabulate(segments, 0, basis);
}

/** The weights of samples `first` to `segments`, two at a time. The last vector is padded with copies of the last. */
export function tabulate(segments: i32, first: i32, basis: usize): void {
  const whole = f64x2.splat(f64(segments)),
    two = f64x2.splat(2),
    three = f64x2.splat(3);
  let pair = f64x2(f64(first), f64(first + 1));
  for (let k = 0; k <= ((segments - first) | 3); k += 2, pair = f64x2.add(pair, two)) {
    const i = f64x2.pmin(pair, whole),
      u = f64x2.div(i, whole),
      w = f64x2.div(f64x2.sub(whole, i), whole);
    const uu = f64x2.mul(u, u),
      ww = f64x2.mul(w, w),
      uw = f64x2.mul(u, w),
      uuu = f64x2.mul(u, uu),
      www = f64x2.mul(w, ww);
    const at = Samples.at(basis, k);
    Samples.storePair(at + Basis.B0, www);
    Samples.storePair(at + Basis.B1, f64x2.mul(f64x2.mul(three, u), ww));
    Samples.storePair(at + Basis.B2, f64x2.mul(f64x2.mul(three, w), uu));
    Samples.storePair(at + Basis.B3, uuu);
    Samples.storePair(at + Basis.Q0, ww);
    Samples.storePair(at + Basis.Q1, f64x2.add(uw, uw));
    Samples.storePair(at + Basis.Q2, uu);
    const quintic = at + Basis.Quintic;
    Samples.storePair(quintic, f64x2.mul(www, ww));
    Samples.storePair(quintic + 16, f64x2.mul(www, uw));
    Samples.storePair(quintic + 32, f64x2.mul(www, uu));
    Samples.storePair(quintic + 48, f64x2.mul(uuu, ww));
    Samples.storePair(quintic + 64, f64x2.mul(uuu, uw));
    Samples.storePair(quintic + 80, f64x2.mul(uuu, uu));
  }
}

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
  // The last vector is padded with copies of the last sample.
  for (let k = 0; k <= (segments | 3); k++) {
    const i = min(k, segments);
    const u = f64(i) / segments,
      w = f64(segments - i) / segments;
    const at = Samples.at(basis, k);
    store<f32>(at, f32(w * (w * w)), Basis.B0);
    store<f32>(at, f32(3 * u * (w * w)), Basis.B1);
    store<f32>(at, f32(3 * w * (u * u)), Basis.B2);
    store<f32>(at, f32(u * (u * u)), Basis.B3);
    store<f32>(at, f32(w * w), Basis.Q0);
    store<f32>(at, f32(2 * u * w), Basis.Q1);
    store<f32>(at, f32(u * u), Basis.Q2);
    for (let power = 0; power <= 5; power++) {
      let weight: f64 = 1;
      for (let factor = 0; factor < 5; factor++) weight *= factor < power ? u : w;
      store<f32>(at + 16 * power, f32(weight), Basis.Quintic);
    }
  }
}

// When an inverse can be computed in f32. A matrix outside this range, or with a NaN in it, is redone
// in doubles, which hold any product of four f32 values.

import { Lanes } from '../../simd/lanes';

/** 2²⁰: no product of four entries overflows. */
const LARGEST_ENTRY: usize = memory.data<f32>([1048576]);
/** 2⁻⁶⁰: what underflow takes from a minor is far too small to matter. */
const SMALLEST_DETERMINANT: usize = memory.data<f32>([8.67361738e-19]);

export class InverseRange {
  @inline static isTooLarge(a: v128, b: v128, c: v128, d: v128): bool {
    const highest = f32x4.pmax(f32x4.pmax(a, b), f32x4.pmax(c, d));
    const lowest = f32x4.pmin(f32x4.pmin(a, b), f32x4.pmin(c, d));
    const largest = f32x4.pmax(highest, f32x4.sub(Lanes.zero(), lowest));
    return v128.any_true(f32x4.gt(largest, Lanes.splat(LARGEST_ENTRY)));
  }

  /** The determinant is in every lane. */
  @inline static isTooSmall(determinant: v128): bool {
    return !(abs(f32x4.extract_lane(determinant, 0)) >= load<f32>(SMALLEST_DETERMINANT));
  }

  @inline static entry(m: usize, index: usize): f64 {
    return f64(load<f32>(m + 4 * index));
  }
}

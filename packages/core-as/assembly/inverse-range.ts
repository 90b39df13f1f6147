// When an inverse can be computed in f32. A matrix outside this range, or with a NaN in it, is redone
// in doubles, which hold any product of four f32 values.

import { Lanes } from './simd/lanes';

/** 2²⁰: no product of four entries overflows. */
const LARGEST_ENTRY: usize = memory.data<f32>([1048576]);
/** 2⁻⁶⁰: what underflow takes from a minor is far too small to matter. */
const SMALLEST_DETERMINANT: usize = memory.data<f32>([8.67361738e-19]);

export class InverseRange {
  /** The larger magnitude in each lane. */
  @inline static larger(a: v128, b: v128): v128 {
    return f32x4.pmax(Lanes.abs(a), Lanes.abs(b));
  }

  /** A bit for each lane that is out of range. */
  @inline static misses(largestEntry: v128, determinant: v128): i32 {
    const isSmallEnough = f32x4.le(largestEntry, Lanes.splat(LARGEST_ENTRY));
    const isLargeEnough = f32x4.ge(Lanes.abs(determinant), Lanes.splat(SMALLEST_DETERMINANT));
    return i32x4.bitmask(v128.and(isSmallEnough, isLargeEnough)) ^ 15;
  }


  @inline static entry(m: usize, index: usize): f64 {
    return f64(load<f32>(m + 4 * index));
  }
}

// Arithmetic on one x y z in a vector. The fourth lane holds anything, and is never looked at.

import { Lanes } from './lanes';

export class Xyz {
  /** The point at `index` in a packed array. */
  @inline static load(array: usize, index: usize): v128 {
    return v128.load(array + 12 * index);
  }

  /** Stores exactly 12 bytes. */
  @inline static store(at: usize, a: v128): void {
    v128.store64_lane(at, a, 0);
    v128.store32_lane(at, a, 2, 8);
  }

  @inline static yzx(a: v128): v128 {
    return f32x4.shuffle(a, a, 1, 2, 0, 3);
  }

  /** a × b in the order z x y, which saves a shuffle. */
  @inline static crossZxy(a: v128, b: v128): v128 {
    return Lanes.minor(a, Xyz.yzx(b), Xyz.yzx(a), b);
  }

  /** a · b, in every lane. */
  @inline static dot(a: v128, b: v128): v128 {
    const p = f32x4.mul(a, b);
    return f32x4.add(f32x4.add(Lanes.allX(p), Lanes.allY(p)), Lanes.allZ(p));
  }

  @inline static largest(a: v128): f32 {
    return max(max(f32x4.extract_lane(a, 0), f32x4.extract_lane(a, 1)), f32x4.extract_lane(a, 2));
  }

  @inline static equal(a: v128, b: v128): bool {
    return (i32x4.bitmask(f32x4.eq(a, b)) & 7) == 7;
  }
}

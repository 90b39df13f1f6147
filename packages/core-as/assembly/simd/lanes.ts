// Arithmetic on four floats at once. A vector holds the same quantity of four items.
//
// Constants are loaded from memory, because V8 rebuilds a literal vector inside the loop that uses it.

export const HALF: usize = memory.data<f32>([0.5]);
export const ONE: usize = memory.data<f32>([1]);
/** The smallest f32 whose reciprocal is finite with room to spare: 2⁻¹²⁶. */
export const TINY: usize = memory.data<u32>([0x00800000]);
export const ALL_BUT_SIGN: usize = memory.data<u32>([0x7fffffff]);

// Added to a float's bits, the bias sends 2⁻¹⁰⁰ to the lowest integer and 2¹⁰⁰ to the limit, so that
// one comparison tests both ends of the range.
const RANGE_BIAS: usize = memory.data<u32>([0x72800000]);
const RANGE_LIMIT: usize = memory.data<u32>([0xe4000000]);

export class Lanes {
  /** The float at `index` in an array, in every lane. */
  @inline static splat(array: usize, index: usize = 0): v128 {
    return v128.load32_splat(array + 4 * index);
  }

  /** One lane of `a`, in every lane. Shuffles take only literals, so there is a helper for each. */
  @inline static allX(a: v128): v128 {
    return f32x4.shuffle(a, a, 0, 0, 0, 0);
  }

  @inline static allY(a: v128): v128 {
    return f32x4.shuffle(a, a, 1, 1, 1, 1);
  }

  @inline static allZ(a: v128): v128 {
    return f32x4.shuffle(a, a, 2, 2, 2, 2);
  }

  @inline static allW(a: v128): v128 {
    return f32x4.shuffle(a, a, 3, 3, 3, 3);
  }

  @inline static zero(): v128 {
    return i32x4.splat(0);
  }

  @inline static abs(a: v128): v128 {
    return v128.and(a, Lanes.splat(ALL_BUT_SIGN));
  }

  /** a·b + c */
  @inline static mulAdd(a: v128, b: v128, c: v128): v128 {
    return f32x4.add(f32x4.mul(a, b), c);
  }

  /** a·b − c·d: a 2×2 determinant, or one coordinate of a cross product. */
  @inline static minor(a: v128, b: v128, c: v128, d: v128): v128 {
    return f32x4.sub(f32x4.mul(a, b), f32x4.mul(c, d));
  }

  @inline static dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
    return Lanes.mulAdd(az, bz, Lanes.mulAdd(ax, bx, f32x4.mul(ay, by)));
  }

  /** One row a b c d of a matrix, times the point (x, y, z, 1). */
  @inline static affine(a: v128, b: v128, c: v128, d: v128, x: v128, y: v128, z: v128): v128 {
    return f32x4.add(Lanes.mulAdd(a, x, f32x4.mul(b, y)), Lanes.mulAdd(c, z, d));
  }

  /** |(x, y, z)| at any scale: a lane whose square under- or overflows is redone in doubles. */
  @inline static norm(x: v128, y: v128, z: v128): v128 {
    const squared = Lanes.dot(x, y, z, x, y, z);
    let length = f32x4.sqrt(squared);
    const isExtreme = i32x4.gt_s(
      i32x4.add(squared, Lanes.splat(RANGE_BIAS)),
      Lanes.splat(RANGE_LIMIT),
    );
    if (v128.any_true(isExtreme)) {
      const low = Lanes.normOfLowPair(x, y, z);
      const high = Lanes.normOfLowPair(Lanes.highPair(x), Lanes.highPair(y), Lanes.highPair(z));
      length = v128.bitselect(f32x4.shuffle(low, high, 0, 1, 4, 5), length, isExtreme);
    }
    return length;
  }

  /** 1 / length, kept finite so that it scales a zero vector to zero. */
  @inline static reciprocal(length: v128): v128 {
    return f32x4.div(Lanes.splat(ONE), f32x4.pmax(length, Lanes.splat(TINY)));
  }

  /** What makes (x, y, z) unit. */
  @inline static inverseLength(x: v128, y: v128, z: v128): v128 {
    return Lanes.reciprocal(Lanes.norm(x, y, z));
  }

  @inline private static highPair(a: v128): v128 {
    return f32x4.shuffle(a, a, 2, 3, 2, 3);
  }

  @inline private static normOfLowPair(x: v128, y: v128, z: v128): v128 {
    const a = f64x2.promote_low_f32x4(x);
    const b = f64x2.promote_low_f32x4(y);
    const c = f64x2.promote_low_f32x4(z);
    const squared = f64x2.add(f64x2.add(f64x2.mul(a, a), f64x2.mul(b, b)), f64x2.mul(c, c));
    return f32x4.demote_f64x2_zero(f64x2.sqrt(squared));
  }
}

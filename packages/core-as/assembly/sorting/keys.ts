import { Lanes } from '../simd/lanes';

/** The least of the NaNs' bits, which is one more than infinity's. */
const FIRST_NAN: usize = memory.data<u32>([0x7f800001]);
const SIGN: usize = memory.data<u32>([0x80000000]);

export class Keys {
  /**
   * The keys of four points, by the linear function at `toDepth`. A float's bits are a sign and a size. As a
   * signed number that size sorts rightly, and makes −0 equal to 0.
   */
  @inline static of(toDepth: usize, x: v128, y: v128, z: v128): v128 {
    const a = Lanes.splat(toDepth, 0),
      b = Lanes.splat(toDepth, 1),
      c = Lanes.splat(toDepth, 2),
      d = Lanes.splat(toDepth, 3);
    const depth = Lanes.affine(a, b, c, d, x, y, z),
      size = i32x4.min_s(Lanes.abs(depth), Lanes.splat(FIRST_NAN)),
      sign = f32x4.lt(depth, Lanes.zero());
    return v128.xor(i32x4.sub(v128.xor(size, sign), sign), Lanes.splat(SIGN));
  }
}

// A box is two vectors: its lowest x y z and its highest. The fourth lanes are never looked at.

import { Lanes } from '../simd/lanes';
import { Xyz } from '../simd/xyz';

const INFINITIES: usize = memory.data<f32>([Infinity, -Infinity]);

export class Box {
  /** The empty box is inside out. Growing it by `pmin` and `pmax` passes over a NaN. */
  @inline static emptyLow(): v128 {
    return Lanes.splat(INFINITIES, 0);
  }

  @inline static emptyHigh(): v128 {
    return Lanes.splat(INFINITIES, 1);
  }

  /** A vertex, with NaN in place of an infinity, so that it makes no box endless. */
  @inline static vertex(positions: usize, index: u32): v128 {
    const point = Xyz.load(positions, index);
    return f32x4.add(point, f32x4.sub(point, point));
  }

  /** Half of the surface of a box of this size. */
  @inline static area(size: v128): f32 {
    const faces = f32x4.mul(size, Xyz.yzx(size));
    return (
      f32x4.extract_lane(faces, 0) + f32x4.extract_lane(faces, 1) + f32x4.extract_lane(faces, 2)
    );
  }
}

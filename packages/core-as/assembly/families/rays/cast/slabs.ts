// A ray against a node's four boxes: it is inside a box from its last entry into one of the three
// slabs to its first exit. Each of those has a small relative error (Ize 2013), so the exit is moved
// on by a share of itself. No box is padded, and one far away costs the others nothing.

import { Lanes } from '../../../simd/lanes';
import { Ray } from './ray';

/** More than all rounding: 2⁻²¹. */
export const SLACK: f32 = 4.76837158e-7;
const STRETCHES: usize = memory.data<f32>([1.00000047683716, 0.99999952316284]);

/** As the byte offset of a lane. */
const enum Axis {
  X = 0,
  Y = 4,
  Z = 8,
}

/** A slab's two planes differ in this bit of their address. */
const enum Plane {
  Entry = 0,
  Exit = 16,
}

/** A ray that runs along a face gives 0·∞ there. `pmax` and `pmin` pass over that NaN, as they must. */
export class Slabs {
  @inline static entries(ray: Ray): v128 {
    const x = f32x4.pmax(f32x4.splat(ray.start), Slabs.crossing(ray, Axis.X, Plane.Entry));
    return f32x4.pmax(
      f32x4.pmax(x, Slabs.crossing(ray, Axis.Y, Plane.Entry)),
      Slabs.crossing(ray, Axis.Z, Plane.Entry),
    );
  }

  @inline static exits(ray: Ray): v128 {
    const x = f32x4.pmin(f32x4.splat(ray.end), Slabs.crossing(ray, Axis.X, Plane.Exit));
    const exits = f32x4.pmin(
      f32x4.pmin(x, Slabs.crossing(ray, Axis.Y, Plane.Exit)),
      Slabs.crossing(ray, Axis.Z, Plane.Exit),
    );
    // Both ways, since an exit is negative if `near` is.
    return f32x4.pmax(
      f32x4.mul(exits, Lanes.splat(STRETCHES, 0)),
      f32x4.mul(exits, Lanes.splat(STRETCHES, 1)),
    );
  }

  @inline private static crossing(ray: Ray, axis: usize, plane: usize): v128 {
    const planes = v128.load((ray.at + ray.enteringAlong(axis)) ^ plane);
    return f32x4.mul(f32x4.sub(planes, ray.originAlong(axis)), ray.inverseAlong(axis));
  }
}

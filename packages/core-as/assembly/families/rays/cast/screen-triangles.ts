// Rules out, in f32 and four at a time, the triangles that a ray surely misses. In a sheared frame
// where the ray is the z axis (Woop, Benthin and Wald 2013), it misses a triangle if two of the three
// edge functions differ in sign, each by more than its rounding.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Lanes } from '../../../simd/lanes';
import { AT_LEAVES, Ends, Walks } from '../walks';
import { Ray } from './ray';

/** 2⁻¹⁹ and 2⁻²³, for the errors of the first and the second order, and 2⁻¹²⁰, for what underflows. */
const ROUNDING: usize = memory.data<f32>([1.9073486e-6, 1.1920929e-7, 7.5231638e-37]);

/** Keeps in `AT_LEAVES` only the rays that have candidates, and returns where they end. */
export function screenTriangles(): usize {
  let kept = AT_LEAVES;
  for (let place = AT_LEAVES, end = Ends.atLeaves; place < end; place += 4) {
    const ray = load<Ray>(place);
    const candidates = (ray.candidates = Sheared.candidates(ray));
    kept = Walks.enqueue(kept, ray, candidates != 0);
  }
  return kept;
}

export class Sheared {
  /** A bit for each triangle of the ray's leaf that it may hit. */
  @inline static candidates(ray: Ray): i32 {
    const isOut = v128.or(Sheared.isMissed(ray), v128.load(ray.at, 4 * BvhLeaf.Triangles));
    return i32x4.bitmask(isOut) ^ 0b1111;
  }

  @inline private static isMissed(ray: Ray): v128 {
    const az = Sheared.corner(ray, ray.axisZ, 0),
      bz = Sheared.corner(ray, ray.axisZ, 1),
      cz = Sheared.corner(ray, ray.axisZ, 2);
    const slopeX = f32x4.splat(ray.slopeX),
      slopeY = f32x4.splat(ray.slopeY);
    const ax = f32x4.sub(Sheared.corner(ray, ray.axisX, 0), f32x4.mul(slopeX, az)),
      bx = f32x4.sub(Sheared.corner(ray, ray.axisX, 1), f32x4.mul(slopeX, bz)),
      cx = f32x4.sub(Sheared.corner(ray, ray.axisX, 2), f32x4.mul(slopeX, cz));
    const ay = f32x4.sub(Sheared.corner(ray, ray.axisY, 0), f32x4.mul(slopeY, az)),
      by = f32x4.sub(Sheared.corner(ray, ray.axisY, 1), f32x4.mul(slopeY, bz)),
      cy = f32x4.sub(Sheared.corner(ray, ray.axisY, 2), f32x4.mul(slopeY, cz));
    const u = Lanes.minor(cx, by, cy, bx),
      v = Lanes.minor(ax, cy, ay, cx),
      w = Lanes.minor(bx, ay, by, ax);

    const across = f32x4.pmax(Sheared.largest(ax, bx, cx), Sheared.largest(ay, by, cy));
    const error = Sheared.errorOfEdges(across, f32x4.add(across, Sheared.largest(az, bz, cz)));
    return v128.and(
      f32x4.gt(f32x4.pmax(f32x4.pmax(u, v), w), error),
      f32x4.lt(f32x4.pmin(f32x4.pmin(u, v), w), f32x4.sub(Lanes.zero(), error)),
    );
  }

  /** One coordinate of one corner of each, from the ray's origin. */
  @inline private static corner(ray: Ray, axis: usize, corner: usize): v128 {
    return f32x4.sub(v128.load(ray.at + 12 * axis + 16 * corner), ray.originAlong(axis));
  }

  @inline private static largest(a: v128, b: v128, c: v128): v128 {
    return f32x4.pmax(f32x4.pmax(Lanes.abs(a), Lanes.abs(b)), Lanes.abs(c));
  }

  /** A sheared coordinate is at most `across`, and wrong by a few roundings of `reach`. */
  @inline private static errorOfEdges(across: v128, reach: v128): v128 {
    return Lanes.mulAdd(
      f32x4.mul(reach, Lanes.splat(ROUNDING, 0)),
      Lanes.mulAdd(reach, Lanes.splat(ROUNDING, 1), across),
      Lanes.splat(ROUNDING, 2),
    );
  }
}

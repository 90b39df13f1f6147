import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { From } from '../../../bvh/distances';
import { Walk } from '../../../bvh/walk';
import { Lanes } from '../../../simd/lanes';

/** A point on its way through a tree, and the closest place on the mesh that it has found. */
@unmanaged
export class Probe extends Walk {
  point!: v128;
  /** In a scene, what a unit along each axis counts for in the distance to a box. */
  scales!: v128;
  /** The squared distance to that place, or else the most that is allowed. */
  squared!: f64;
  /** The weights there of its triangle's corners b and c. */
  weightB!: f64;
  weightC!: f64;
  /** That triangle's place in the input, and its lane of its leaf. */
  triangle!: u32;
  corners!: usize;
  /** The distance in f32, and its square, each rounded up by more than f32's tests can be wrong. */
  reach!: f32;
  reachSquared!: f32;
  maxDistance!: f32;

  @inline coordinate(axis: usize): v128 {
    return v128.load32_splat(changetype<usize>(this) + 4 * axis, offsetof<Probe>('point'));
  }

  @inline get pointAt(): usize {
    return changetype<usize>(this) + offsetof<Probe>('point');
  }

  @inline get scalesAt(): usize {
    return changetype<usize>(this) + offsetof<Probe>('scales');
  }

  /** False if it can find nothing. */
  @inline aim(address: usize, maxDistance: f32): bool {
    const point = (this.point = v128.load(address)),
      limit: f64 = (this.maxDistance = maxDistance);
    this.triangle = NONE;
    // A distance a little beyond the limit may still round to it.
    this.shrinkTo(limit * limit * (1 + SLACK));
    const isFinite = i32x4.bitmask(f32x4.eq(f32x4.sub(point, point), Lanes.zero()));
    return (isFinite & 0b111) == 0b111 && limit >= 0;
  }

  /** Pushes its node's children, given their squared distances, with the nearest on top. */
  @inline pushWithinReach(squared: v128, isLeftOut: v128): void {
    this.pushNearestLast(
      squared,
      v128.or(f32x4.gt(squared, f32x4.splat(this.reachSquared)), isLeftOut),
    );
  }

  /** A bit for each triangle of its leaf that may be within reach. */
  @inline screenLeaf(): i32 {
    const isBeyond = f32x4.gt(
      From.leastToTriangles(this.pointAt, this.at),
      f32x4.splat(this.reach),
    );
    return i32x4.bitmask(v128.or(isBeyond, v128.load(this.at, 4 * BvhLeaf.Triangles))) ^ 0b1111;
  }

  @inline shrinkTo(squared: f64): void {
    this.squared = squared;
    this.reach = f32(sqrt(squared) * (1 + SLACK) + UNDERFLOW);
    this.reachSquared = f32(squared * (1 + SLACK) + UNDERFLOW);
  }
}

/** No triangle, and after every one in the input. */
export const NONE: u32 = u32.MAX_VALUE;
/** 2⁻²⁰ and 2⁻¹²⁰. */
const SLACK: f64 = 9.5367431640625e-7;
const UNDERFLOW: f64 = 7.52316384526264e-37;

import { Walk } from '../../../bvh/walk';

/** A point on its way through a tree, and the closest place on the mesh that it has found. */
@unmanaged
export class Probe extends Walk {
  point!: v128;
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

  @inline shrinkTo(squared: f64): void {
    this.squared = squared;
    this.reach = f32(sqrt(squared) * (1 + SLACK) + UNDERFLOW);
    this.reachSquared = f32(squared * (1 + SLACK) + UNDERFLOW);
  }
}

/** No triangle, and after every one in the input. */
export const NONE: u32 = u32.MAX_VALUE;
/** 2⁻²⁰ and 2⁻¹²⁰. */
export const SLACK: f64 = 9.5367431640625e-7;
const UNDERFLOW: f64 = 7.52316384526264e-37;

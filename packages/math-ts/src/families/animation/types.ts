import type { Batch } from '../../data/arrays.js';

/** Vertices in their bind pose, and what moves them. */
export interface Skin {
  /** x y z for each vertex. */
  positions: Batch;
  /** x y z for each vertex. */
  normals?: Batch;
  /** Four joint numbers for each vertex. One whose weight is 0 may be any number. */
  joints: Batch;
  /** Four for each vertex. They are used as given, whatever their sum. */
  weights: Batch;
}

/** Vertices in a pose. */
export interface SkinnedVertices {
  positions: Float32Array;
  /** Unit, if the skin has normals. */
  normals?: Float32Array;
}

/** The calls of {@link animationCalls}. */
export interface AnimationCalls {
  /**
   * a + scale·b, number by number.
   *
   * @example core.addScaled(positions, velocities, seconds, positions)
   */
  addScaled(a: Batch, b: Batch, scale: number, out?: Float32Array): Float32Array;

  /**
   * a·b for each pair of quaternions (x y z w), which turns by b first. Either side may be a single one.
   *
   * @example core.multiplyQuaternions(rotations, spin, rotations)
   */
  multiplyQuaternions(a: Batch, b: Batch, out?: Float32Array): Float32Array;

  /**
   * From each unit quaternion a, at t = 0, to b, at an even pace and the short way round. Either side may be a
   * single one.
   *
   * @param t - One number for all, or one for each. Outside 0..1 the turn goes on.
   */
  slerpQuaternions(a: Batch, b: Batch, t: number | Batch, out?: Float32Array): Float32Array;

  /**
   * Moves each vertex by the weighted sum of its four joints' affine 4×4 matrices. A normal goes through that
   * sum's upper 3×3, as it does in three.js. `out` may hold the skin's own positions and normals.
   *
   * @param jointMatrices - For each joint, its matrix in the pose times the inverse of that in the bind pose.
   * @throws `RangeError` for a joint that has a weight and no matrix.
   * @example core.refitBvh(bvh, core.skinVertices({ positions, joints, weights }, jointMatrices).positions)
   */
  skinVertices(skin: Skin, jointMatrices: Batch, out?: SkinnedVertices): SkinnedVertices;
}

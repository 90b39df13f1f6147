import type { Batch } from '../../data/arrays.js';

/** The calls of {@link pointCalls}. */
export interface PointCalls {
  /**
   * Each x y z point through one 4×4 matrix, divided by w unless the matrix is affine.
   *
   * @example core.transformPoints(mat4.rotationY(angle), mesh.positions)
   */
  transformPoints(m: Batch, points: Batch, out?: Float32Array): Float32Array;

  /**
   * Each x y z normal through the inverse transpose of one 4×4 matrix, at unit length. A zero normal
   * gives zeros, and so does a determinant that comes out as zero.
   */
  transformNormals(m: Batch, normals: Batch, out?: Float32Array): Float32Array;

  /**
   * Each x y z point's window coordinates, as `gluProject`: pixels from the bottom left, and depth
   * from 0 to 1. Nothing is clipped.
   *
   * @param viewport - `[x, y, width, height]` in pixels.
   */
  projectPoints(mvp: Batch, points: Batch, viewport: Batch, out?: Float32Array): Float32Array;

  /** {@link PointCalls.projectPoints} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  projectPointsZO(mvp: Batch, points: Batch, viewport: Batch, out?: Float32Array): Float32Array;
}

import type { Batch } from '../../data/arrays.js';

/** The calls of {@link matrixCalls}. */
export interface MatrixCalls {
  /**
   * a·b for each pair of 4×4 matrices. Either side may be a single matrix.
   *
   * @example core.multiplyMatrices(viewProjection, models, mvps)
   */
  multiplyMatrices(a: Batch, b: Batch, out?: Float32Array): Float32Array;

  /** The inverse of each 4×4 matrix, or 16 zeros where the determinant comes out as zero. */
  invertMatrices(m: Batch, out?: Float32Array): Float32Array;

  /** The inverse transpose of each 4×4 matrix's upper 3×3, as 9 floats; zeros where its determinant comes out as zero. */
  normalMatrices(m: Batch, out?: Float32Array): Float32Array;

  /**
   * The 4×4 matrix T·R·S of each translation (x y z), unit quaternion (x y z w) and scale (x y z). Any of the
   * three may be one for all.
   *
   * @example core.composeMatrices(positions, rotations, [1, 1, 1], matrices)
   */
  composeMatrices(
    translations: Batch,
    rotations: Batch,
    scales: Batch,
    out?: Float32Array,
  ): Float32Array;

  /**
   * Each node's world matrix in a hierarchy: its parent's world matrix times its own local one.
   *
   * @param parents - For each node, −1 if it is a root, or else the number of an earlier node.
   * @throws `RangeError` for any other parent.
   */
  worldMatrices(locals: Batch, parents: Batch, out?: Float32Array): Float32Array;
}

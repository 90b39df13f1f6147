import type { Batch } from '../../data/arrays.js';

/** The calls of {@link cullingCalls}. */
export interface CullingCalls {
  /**
   * A byte for each sphere (x y z radius): 0 if it lies wholly outside a frustum plane, else 1. A sphere
   * that the matrix's rounding leaves in doubt gets 1.
   */
  cullSpheres(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;

  /** {@link CullingCalls.cullSpheres} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
  cullSpheresZO(viewProjection: Batch, spheres: Batch, out?: Uint8Array): Uint8Array;
}

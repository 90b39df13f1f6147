import type { Batch } from '../../data/arrays.js';

declare const opaque: unique symbol;

/** A mesh made ready for rays by `core.buildBvh`. It belongs to that core, until `core.free`. */
export interface Bvh {
  readonly [opaque]: true;
}

/** A batch of rays. A hit has `near` ≤ t < `far`, in units of the direction's length. */
export interface Rays {
  /** x y z for each ray. */
  origins: Batch;
  /** x y z for each ray, of any length. A ray that is zero or not finite hits nothing. */
  directions: Batch;
  /** One number for all rays, or one for each. Default 0. */
  near?: number | Batch;
  /** One number for all rays, or one for each. Default `Infinity`. */
  far?: number | Batch;
}

/** Each ray's nearest hit. */
export interface Hits {
  /** t, or `Infinity` for a miss. */
  distances: Float32Array;
  /** The triangle's place in the indices that were given to `buildBvh`, or −1 for a miss. */
  triangles: Int32Array;
  /** Two for each ray: the weights of the triangle's vertices 1 and 2. Zeros for a miss. */
  barycentrics: Float32Array;
}

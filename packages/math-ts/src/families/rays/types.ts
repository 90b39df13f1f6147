import type { Batch } from '../../data/arrays.js';
import type { Bvh } from '../../data/bvh.js';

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

/** The calls of {@link rayCalls}. */
export interface RayCalls {
  /**
   * Makes a mesh ready for rays: a tree of boxes, by the surface-area heuristic, with a copy of the
   * triangles. It takes about 70 bytes a triangle, in the heap if they fit; release it with {@link CoreBase.free}.
   * Triangles that have no area or are not finite are never hit.
   *
   * @throws `RangeError` for an index that is not a vertex's number, or for more than 2²⁵ triangles.
   * @example const bvh = core.buildBvh(mesh.positions, mesh.indices);
   */
  buildBvh(positions: Batch, indices: Batch): Bvh;

  /**
   * Each ray's nearest hit, on either side of a triangle. No ray slips between two triangles that share
   * an edge.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.intersectRays(bvh, { origins: [0, 0, 9], directions: [0, 0, -1] }).distances[0]
   */
  intersectRays(bvh: Bvh, rays: Rays, out?: Hits): Hits;

  /**
   * A byte for each ray: 1 if it hits anything. It stops at the first hit, so it is the faster call for shadows.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.occludedRays(bvh, { origins, directions: toLight, near: 1e-4, far: 1 })
   */
  occludedRays(bvh: Bvh, rays: Rays, out?: Uint8Array): Uint8Array;
}

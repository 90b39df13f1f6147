import type { Batch } from '../../data/arrays.js';
import type { Bvh } from '../../data/bvh.js';

/** Which sides of a triangle a ray can hit. From the front, its corners run counter-clockwise. */
export type RaySide = 'both' | 'front' | 'back';

/** A batch of rays. A hit has `near` ≤ t < `far`, in units of the direction's length. */
export interface Rays {
  /** x y z for each ray, or one for all. */
  origins: Batch;
  /** x y z for each ray, or one for all, of any length. A ray that is zero or not finite hits nothing. */
  directions: Batch;
  /** One number for all rays, or one for each. Default 0. */
  near?: number | Batch;
  /** One number for all rays, or one for each. Default `Infinity`. */
  far?: number | Batch;
  /** Default `'both'`. A ray passes through the other side. */
  side?: RaySide;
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

/** Options of `core.closestPoints`. */
export interface ClosestPointOptions {
  /** Nothing farther is found. One number for all points, or one for each. Default `Infinity`. */
  maxDistance?: number | Batch;
}

/** The closest place on a mesh to each point. */
export interface ClosestPoints {
  /** `Infinity` for a miss. */
  distances: Float32Array;
  /** The triangle's place in the indices that were given to `buildBvh`, or −1 for a miss. */
  triangles: Int32Array;
  /** x y z for each point. Zeros for a miss. */
  points: Float32Array;
}

/** The calls of {@link rayCalls}. */
export interface RayCalls {
  /**
   * Makes a mesh ready for rays: a tree of boxes, by the surface-area heuristic, with a copy of the
   * triangles. It takes about 80 bytes a triangle, in the heap if they fit; release it with {@link CoreBase.free}.
   * Triangles that have no area or are not finite are never hit.
   *
   * @param indices - Three for each triangle, or `null` to take the vertices three at a time.
   * @throws `RangeError` for an index that is not a vertex's number, or for more than 2²⁵ triangles.
   * @example const bvh = core.buildBvh(mesh.positions, mesh.indices);
   */
  buildBvh(positions: Batch, indices: Batch | null): Bvh;

  /**
   * Moves the tree's triangles to new positions, and returns `bvh`. Every query then answers as a new tree
   * would, though more slowly if triangles that were neighbours have moved far apart.
   *
   * @throws `RangeError` unless there are as many vertices as `buildBvh` was given, and `TypeError` for a
   *   `bvh` that is freed or from another core.
   * @example core.refitBvh(bvh, skinnedPositions);
   */
  refitBvh(bvh: Bvh, positions: Batch): Bvh;

  /**
   * Each ray's nearest hit. No ray slips between two triangles that share an edge, and one that lies in a
   * triangle's plane misses it.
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

  /**
   * The closest place on the mesh to each x y z point. A triangle with no area counts as the line or the
   * point that it is. `out.points` may be `points`.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.closestPoints(bvh, particles, { maxDistance: 0.1 }).points
   */
  closestPoints(
    bvh: Bvh,
    points: Batch,
    options?: ClosestPointOptions,
    out?: ClosestPoints,
  ): ClosestPoints;
}

import type { Batch } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { InstanceOrder, ItemSelection } from '../../data/selection.js';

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

/** Every hit of each ray, nearest first. The arrays may be longer than the results. */
export interface HitLists {
  /** Ray i's hits lie from `offsets[i]` up to `offsets[i + 1]`. */
  offsets: Uint32Array;
  /** t for each hit. */
  distances: Float32Array;
  /** The triangle's place in the indices that were given to `buildBvh`. */
  triangles: Int32Array;
  /** Two for each hit: the weights of the triangle's vertices 1 and 2. */
  barycentrics: Float32Array;
}

/** Options of `core.refitScene`. */
export interface RefitSceneOptions {
  /** 32 bits for each instance, or one number for all. A new scene's have every bit, and a refit keeps them. */
  masks?: number | Batch;
}

/** Options of `core.buildScene`. */
export interface SceneOptions extends RefitSceneOptions {
  /** Each instance's place in `trees`. Without it, instance i uses the only tree, or else `trees[i]`. */
  treeIndices?: Batch;
}

/** Rays with a mask, which one mesh's tree ignores. In a scene they are in the world's space. */
export interface SceneRays extends Rays {
  /** Only instances whose mask shares a bit with this are hit. One for all rays, or one for each. Default all bits. */
  mask?: number | Batch;
}

/** Each ray's nearest hit in a scene. A triangle's number is its own mesh's. */
export interface SceneHits extends Hits {
  /** The instance that was hit, or −1 for a miss. */
  instances: Int32Array;
}

/** Every hit of each ray in a scene. */
export interface SceneHitLists extends HitLists {
  /** The instance of each hit. */
  instances: Int32Array;
}

/** Options of `core.closestPoints` with a mask, which one mesh's tree ignores. */
export interface SceneClosestPointOptions extends ClosestPointOptions {
  /** Only instances whose mask shares a bit with this are found. One for all points, or one for each. Default all bits. */
  mask?: number | Batch;
}

/** The closest place in a scene to each point, in the world's space. */
export interface SceneClosestPoints extends ClosestPoints {
  /** The instance that the place is on, or −1 for a miss. */
  instances: Int32Array;
}

/** Options of `core.cullScene`. */
export interface CullSceneOptions {
  /** Default `'index'`. The others go by the depth of the centre of each instance's box. */
  order?: InstanceOrder;
  /** Only instances whose mask shares a bit with this are listed. Default all bits. */
  mask?: number;
}

/** An axis-aligned box. Around nothing, `min` is +∞ and `max` is −∞. */
export interface TreeBounds {
  min: [x: number, y: number, z: number];
  max: [x: number, y: number, z: number];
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
   * A mesh's tree as bytes of its own, for a file or for another thread. They open on either back end, in this
   * release and in every later one.
   *
   * @example const bytes = core.saveBvh(bvh); postMessage(bytes, [bytes.buffer]);
   */
  saveBvh(bvh: Bvh): Uint8Array<ArrayBuffer>;

  /**
   * The tree that {@link RayCalls.saveBvh} saved. It keeps no hold on `bytes`, and can be refitted as any other.
   *
   * @throws `RangeError` for bytes that are no saved tree, are damaged, or are from a later version of the format.
   */
  loadBvh(bytes: Uint8Array | ArrayBuffer): Bvh;

  /**
   * One tree over many instances of meshes. The instances share their meshes' trees, and the scene adds about 130
   * bytes for each. Release it with {@link CoreBase.free}, which leaves the trees.
   *
   * @param matrices - An affine 4×4 matrix for each instance, which may shear or mirror. An instance whose matrix is
   *   singular or not finite is never found.
   * @throws `RangeError` for more than 2²² instances, and `TypeError` for a tree that is freed or from another core.
   * @example const scene = core.buildScene([house, tree], matrices, { treeIndices });
   */
  buildScene(trees: readonly Bvh[], matrices: Batch, options?: SceneOptions): Scene;

  /**
   * Brings a scene up to date after its instances moved or its trees were refitted, and returns `scene`. Queries
   * then answer as a new scene would, though more slowly if instances that were neighbours have moved far apart.
   *
   * @throws `RangeError` unless there are as many matrices as `buildScene` was given.
   */
  refitScene(scene: Scene, matrices: Batch, options?: RefitSceneOptions): Scene;

  /** The box around a mesh's finite triangles, or around the boxes of a scene's instances. */
  boundsOf(target: Bvh | Scene): TreeBounds;

  /**
   * Each ray's nearest hit in a scene, and the instance that it is on.
   *
   * @throws `TypeError` for a scene that is freed or from another core, or one of whose trees is freed.
   */
  intersectRays(scene: Scene, rays: SceneRays, out?: SceneHits): SceneHits;
  /**
   * Each ray's nearest hit. No ray slips between two triangles that share an edge, and one that lies in a
   * triangle's plane misses it.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.intersectRays(bvh, { origins: [0, 0, 9], directions: [0, 0, -1] }).distances[0]
   */
  intersectRays(bvh: Bvh | Scene, rays: SceneRays, out?: Hits): Hits;

  /** Every hit of each ray in a scene, and the instance of each. */
  intersectRaysAll(scene: Scene, rays: SceneRays, out?: Partial<SceneHitLists>): SceneHitLists;
  /**
   * Every hit of each ray, nearest first. A ray through an edge or a vertex that triangles share counts once. The
   * arrays of `out` are reused, and replaced where they are missing or too short, so `{}` will do to start with.
   *
   * @throws `RangeError` for more than 2²⁸ hits.
   * @example const { offsets, distances } = core.intersectRaysAll(bvh, rays);
   */
  intersectRaysAll(bvh: Bvh | Scene, rays: SceneRays, out?: Partial<HitLists>): HitLists;

  /**
   * A byte for each ray: 1 if it hits anything. It stops at the first hit, so it is the faster call for shadows.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.occludedRays(bvh, { origins, directions: toLight, near: 1e-4, far: 1 })
   */
  occludedRays(bvh: Bvh | Scene, rays: SceneRays, out?: Uint8Array): Uint8Array;

  /** The closest place in a scene to each x y z point, by distance in the world, and the instance that it is on. */
  closestPoints(
    scene: Scene,
    points: Batch,
    options?: SceneClosestPointOptions,
    out?: SceneClosestPoints,
  ): SceneClosestPoints;
  /**
   * The closest place on the mesh to each x y z point. A triangle with no area counts as the line or the
   * point that it is. `out.points` may be `points`.
   *
   * @throws `TypeError` for a `bvh` that is freed or from another core.
   * @example core.closestPoints(bvh, particles, { maxDistance: 0.1 }).points
   */
  closestPoints(
    bvh: Bvh | Scene,
    points: Batch,
    options?: SceneClosestPointOptions,
    out?: ClosestPoints,
  ): ClosestPoints;

  /**
   * The instances whose boxes may be in view. Its time goes with how many those are, so it is the faster call when
   * most of a still scene is out of view. Slots of `out.indices` past the count are left as they were.
   *
   * @example core.gather(matrices, 16, core.cullScene(viewProjection, scene), drawn);
   */
  cullScene(
    viewProjection: Batch,
    scene: Scene,
    options?: CullSceneOptions,
    out?: ItemSelection,
  ): ItemSelection;

  /**
   * {@link RayCalls.cullScene} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. With no perspective the lower
   * clip depth counts as the nearer, so for a reversed one ask for the opposite order.
   */
  cullSceneZO(
    viewProjection: Batch,
    scene: Scene,
    options?: CullSceneOptions,
    out?: ItemSelection,
  ): ItemSelection;
}

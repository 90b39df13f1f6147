import type { Tree } from '../../../bvh/tree.js';
import type { ListWindow } from '../../../runtime/list-window.js';
import type { ListKernels } from '../../../sorting/keyed-list.js';
import { listByIndex, listByKey } from '../../../sorting/lists.js';
import { allHits, allHitsOfOne } from './cast/all-hits.js';
import { anyHit, anyHits } from './cast/any-hits.js';
import { nearestHit, nearestHits } from './cast/nearest-hits.js';
import { closestPoints } from './closest/closest-points.js';
import { listVisible, visibleKeys } from './scene/cull-scene.js';
import { planScene } from './scene/plan-scene.js';
import { refitScene } from './scene/refit-scene.js';
import { areMembersValid } from './tree/check-members.js';
import { planTree } from './tree/plan-tree.js';
import { refitTree } from './tree/refit-tree.js';

/**
 * `bvh/layout.ts` describes a `tree` and its `plan`, and the family's `layout.ts` `shared` and `view`. A query takes
 * a mesh's tree or a scene. Only for a scene does it read `masks`, and is there an array of `instances`.
 */
export interface RayKernels extends ListKernels {
  /**
   * Writes a tree's header and plan. `items` is scratch, of `Planning.Item` words for each triangle.
   * False if an index is out of range.
   */
  planTree(
    positions: Float32Array,
    vertexCount: number,
    indices: Uint32Array,
    triangleCount: number,
    items: Int32Array,
    plan: Int32Array,
  ): boolean;
  /** Whether a loaded plan has each triangle once, and only vertices that exist. It uses the nodes as scratch. */
  areMembersValid(tree: Tree): boolean;
  refitTree(tree: Int32Array, positions: Float32Array): void;
  /** Writes the instances' numbers in the order of the leaves, and then the branchings. Returns the count of nodes. */
  planScene(
    meshTable: Float32Array,
    meshNumbers: Uint32Array,
    matrices: Float32Array,
    count: number,
    items: Int32Array,
    plan: Int32Array,
  ): number;
  refitScene(scene: Tree): void;
  /** Fills `SceneHeader.Visible` in order, and returns with how many. */
  listVisible(scene: Tree, view: Float32Array, mask: number): number;
  /** Fills `SceneHeader.Keys` for those. */
  visibleKeys(scene: Tree, view: Float32Array, count: number): void;
  /** For the one ray in `shared`. It returns the triangle, and leaves the rest of the hit there. */
  nearestHit(tree: Tree, shared: Float32Array, mask: number): number;
  nearestHits(
    tree: Tree,
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    masks: Uint32Array,
    count: number,
    distances: Float32Array,
    triangles: Int32Array,
    barycentrics: Float32Array,
    instances: Int32Array | undefined,
  ): void;
  anyHit(tree: Tree, shared: Float32Array, mask: number): boolean;
  anyHits(
    tree: Tree,
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    masks: Uint32Array,
    count: number,
    out: Uint8Array,
  ): void;
  allHitsOfOne(tree: Tree, shared: Float32Array, mask: number, list: ListWindow): void;
  /** Lists a `HitRecord` for each hit, ray by ray, and numbers the rays from `first`. */
  allHits(
    tree: Tree,
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    masks: Uint32Array,
    count: number,
    first: number,
    list: ListWindow,
  ): void;
  /** `maxDistances` has the step `Shared.FarStep`. */
  closestPoints(
    tree: Tree,
    shared: Float32Array,
    points: Float32Array,
    maxDistances: Float32Array,
    masks: Uint32Array,
    count: number,
    distances: Float32Array,
    triangles: Int32Array,
    closest: Float32Array,
    instances: Int32Array | undefined,
  ): void;
}

export const kernels: RayKernels = {
  planTree,
  areMembersValid,
  refitTree,
  planScene,
  refitScene,
  listVisible,
  visibleKeys,
  listByIndex,
  listByKey,
  nearestHit,
  nearestHits,
  anyHit,
  anyHits,
  allHitsOfOne,
  allHits,
  closestPoints,
};

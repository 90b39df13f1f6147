import { anyHits } from './cast/any-hits.js';
import { nearestHits } from './cast/nearest-hits.js';
import { closestPoints } from './closest/closest-points.js';
import { planTree } from './tree/plan-tree.js';
import { refitTree } from './tree/refit-tree.js';

/** `layout.ts` describes a `tree`, its `plan` and `shared`. */
export interface RayKernels {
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
  refitTree(tree: Int32Array, positions: Float32Array): void;
  nearestHits(
    tree: Int32Array,
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    count: number,
    distances: Float32Array,
    triangles: Int32Array,
    barycentrics: Float32Array,
  ): void;
  anyHits(
    tree: Int32Array,
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    count: number,
    out: Uint8Array,
  ): void;
  /** `maxDistances` has the step `Shared.FarStep`. */
  closestPoints(
    tree: Int32Array,
    shared: Float32Array,
    points: Float32Array,
    maxDistances: Float32Array,
    count: number,
    distances: Float32Array,
    triangles: Int32Array,
    closest: Float32Array,
  ): void;
}

export const kernels: RayKernels = { planTree, refitTree, nearestHits, anyHits, closestPoints };

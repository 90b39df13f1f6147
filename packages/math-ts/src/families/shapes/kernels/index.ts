import type { Tree } from '../../../bvh/tree.js';
import type { ListWindow } from '../../../runtime/list-window.js';
import { overlapBoxes, overlapFrustum, overlapSpheres } from './overlap/overlaps.js';
import { closestToSegments } from './segments/closest-to-segments.js';

/**
 * `layout.ts` describes `shared`. An overlap lists each triangle's number, followed in a scene by its instance's,
 * and says in `lengths` how many triangles each query found.
 */
export interface ShapeKernels {
  overlapSpheres(
    tree: Tree,
    shared: Float32Array,
    spheres: Float32Array,
    masks: Uint32Array,
    count: number,
    lengths: Uint32Array,
    list: ListWindow,
  ): void;
  overlapBoxes(
    tree: Tree,
    shared: Float32Array,
    boxes: Float32Array,
    masks: Uint32Array,
    count: number,
    lengths: Uint32Array,
    list: ListWindow,
  ): void;
  /** Returns how many it found. `lowest` is the clip depth of the near end: −1 or 0. */
  overlapFrustum(
    tree: Tree,
    matrix: Float32Array,
    lowest: number,
    mask: number,
    list: ListWindow,
  ): number;
  closestToSegments(
    tree: Tree,
    shared: Float32Array,
    segments: Float32Array,
    maxDistances: Float32Array,
    masks: Uint32Array,
    count: number,
    distances: Float32Array,
    triangles: Int32Array,
    points: Float32Array,
    fractions: Float32Array,
    instances: Int32Array | undefined,
  ): void;
}

export const kernels: ShapeKernels = {
  overlapSpheres,
  overlapBoxes,
  overlapFrustum,
  closestToSegments,
};

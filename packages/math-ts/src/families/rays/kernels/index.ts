import { castRays } from './cast-rays.js';

export interface RayKernels {
  /**
   * `tree` is laid out as `BvhNode` says. A step is 1, or 0 to repeat one limit. `found` is each nearest
   * distance; or, with no `triangles` and `barycentrics`, a byte that is 1 for any hit.
   */
  castRays(
    tree: Int32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    nearStep: number,
    far: Float32Array,
    farStep: number,
    count: number,
    found: Float32Array | Uint8Array,
    triangles?: Int32Array,
    barycentrics?: Float32Array,
  ): void;
}

export const kernels: RayKernels = { castRays };

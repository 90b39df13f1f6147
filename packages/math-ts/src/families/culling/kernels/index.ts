import type { ListKernels } from '../../../sorting/keyed-list.js';
import { listByIndex, listByKey } from '../../../sorting/lists.js';
import { cullSpheres } from './cull-spheres.js';
import { gather } from './gather.js';
import { instanceKeys, pointKeys } from './keys.js';

/** `layout.ts` describes a `view`. */
export interface CullingKernels extends ListKernels {
  /** Six planes, each a unit inward normal and an offset. */
  cullSpheres(planes: Float32Array, spheres: Float32Array, out: Uint8Array, count: number): void;
  /** `sphereStep` is 4, or 0 for one sphere that is held four times. */
  instanceKeys(
    view: Float32Array,
    matrices: Float32Array,
    spheres: Float32Array,
    sphereStep: number,
    keys: Int32Array,
    count: number,
  ): void;
  pointKeys(view: Float32Array, points: Float32Array, keys: Int32Array, count: number): void;
  /** False, with nothing written, if an index is out of range. */
  gather(
    items: Float32Array,
    itemCount: number,
    width: number,
    indices: Uint32Array,
    count: number,
    out: Float32Array,
  ): boolean;
}

export const kernels: CullingKernels = {
  cullSpheres,
  instanceKeys,
  pointKeys,
  listByIndex,
  listByKey,
  gather,
};

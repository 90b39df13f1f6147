import { cullSpheres } from './cull-spheres.js';
import { gather } from './gather.js';
import { instanceKeys, pointKeys } from './keys.js';
import { listByIndex, listByKey } from './lists.js';

/** `layout.ts` describes a `view` and a key. */
export interface CullingKernels {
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
  /** Writes the numbers of the items that are not culled, and returns how many they are. */
  listByIndex(keys: Int32Array, count: number, out: Uint32Array): number;
  /** The same, from the least key up. `space` starts with the keys, and has four words for each, and `Places.End` more. */
  listByKey(space: Int32Array, count: number, out: Uint32Array): number;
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

import { checkIntegers } from '../checks/batches.js';
import { checkEveryIndex } from '../checks/indices.js';
import type { Batch, TypedArray } from '../data/arrays.js';
import { WeakCache } from './weak-cache.js';

/** 0, 1, 2 and so on. */
const inOrder: WeakCache<Uint32Array> = /* @__PURE__ */ new WeakCache((bytes) => {
  const indices = new Uint32Array(Math.ceil(bytes / 4));
  for (let i = 0; i < indices.length; i++) indices[i] = i;
  return indices;
});

/**
 * A call's `indices` as an array, where `null` stands for the vertices in order. Once they are 32-bit
 * unsigned, their range is left for the kernel to check, which is faster than a loop here.
 */
export function checkTriangles(
  call: string,
  indices: Batch | null,
  vertexCount: number,
): TypedArray {
  if (indices === null) {
    if (vertexCount % 3 === 0) return inOrder.withAtLeast(4 * vertexCount).subarray(0, vertexCount);
    throw new RangeError(
      `${call}: with null indices, positions must have three vertices for each triangle, got ${vertexCount} vertices`,
    );
  }
  const corners = checkIntegers(call, 'indices', indices, 3);
  const convertsExactly = corners instanceof Uint32Array || corners instanceof Uint16Array;
  if (!convertsExactly) checkEveryIndex(call, corners, vertexCount);
  return corners;
}

import type { Batch } from '../data/arrays.js';
import { invalid } from './options.js';

/** Throws for the first index that is not a vertex's number. */
export function checkEveryIndex(call: string, indices: Batch, vertexCount: number): void {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!(index >= 0 && index < vertexCount && Number.isInteger(index))) {
      throw invalid(
        call,
        `indices[${i}]`,
        `an integer from 0 to below the vertex count, ${vertexCount}`,
        index,
      );
    }
  }
}

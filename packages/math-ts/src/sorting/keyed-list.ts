import { Arena } from '../runtime/arena.js';
import type { Backend } from '../runtime/backend.js';
import type { Workspace } from '../runtime/workspace.js';
import { Places } from './layout.js';

/** The kernels of lists.ts, which each family that sorts has among its own. */
export interface ListKernels {
  /** Writes the numbers of the items that are not culled, and returns how many they are. */
  listByIndex(keys: Int32Array, count: number, out: Uint32Array): number;
  /** The same, from the least key up. `space` starts with the keys, and has four words for each, and `Places.End` more. */
  listByKey(space: Int32Array, count: number, out: Uint32Array): number;
}

/** Room for a key for each slot of `result`, and for sorting them. */
export class KeyedList<Kernels extends ListKernels> {
  readonly workspace: Workspace;
  readonly kernels: Kernels;
  readonly keys: Int32Array;
  private readonly space: Int32Array;
  private readonly indices: Uint32Array;

  constructor(
    call: string,
    backend: Backend<Kernels>,
    private readonly result: Uint32Array,
    private readonly isSorted: boolean,
  ) {
    const count = result.length,
      words = isSorted ? 4 * count + Places.End : count,
      scratchLength = Math.ceil(words / 2);
    const arena = new Arena(call, backend.memory, scratchLength, [[result, Uint32Array]]);
    const { buffer, byteOffset } = arena.scratch(scratchLength);
    this.workspace = arena.workspace;
    this.kernels = backend.kernelsIn(arena.workspace);
    this.space = new Int32Array(buffer, byteOffset, words);
    this.keys = this.space.subarray(0, count);
    this.indices = arena.output(result, Uint32Array);
  }

  /** Lists the items that are not culled, and returns how many they are. */
  finish(): number {
    const { kernels, space, indices, result } = this;
    const found = this.isSorted
      ? kernels.listByKey(space, result.length, indices)
      : kernels.listByIndex(space, result.length, indices);
    if (indices !== result) result.set(indices.subarray(0, found));
    return found;
  }
}

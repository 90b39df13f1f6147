import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Workspace } from './workspace.js';

/** Memory that a call may use as it likes until it returns. It starts on a 64-byte boundary. */
export interface Loan {
  /** The workspace whose kernels reach this memory. */
  readonly workspace: Workspace;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
}

/** An array that outlives a call, and the workspace whose kernels reach it. */
export interface Kept {
  readonly workspace: Workspace;
  readonly array: Int32Array;
}

/** What the facade needs of a back end: kernels, and memory that they can reach. */
export interface Backend {
  readonly name: 'wasm' | 'ts';
  /** The workspace that reaches the arrays from `alloc`. */
  readonly home: Workspace;
  /** Lends `bytesAtHome` in the home workspace if they fit, or else `bytesAway` in another one. */
  lend(bytesAtHome: number, bytesAway: number): Loan;
  /** A zeroed heap array, or `undefined` if there is no room. */
  alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T | undefined;
  /** A lasting copy of `words`: in the heap if it fits, to be freed like any array, or else in a workspace of its own. */
  keep(words: Int32Array): Kept;
  free(array: unknown): void;
  owns(array: ArrayBufferView): boolean;
}

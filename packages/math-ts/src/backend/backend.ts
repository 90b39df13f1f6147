import type { HeapArray, HeapArrayType } from '../api/arrays.js';
import type { Workspace } from './workspace.js';

/** Memory that a call may use as it likes until it returns. It starts on a 64-byte boundary. */
export interface Loan {
  /** The workspace whose kernels reach this memory. */
  readonly workspace: Workspace;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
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
  free(array: unknown): void;
  owns(array: ArrayBufferView): boolean;
}

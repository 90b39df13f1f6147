import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Workspace } from './workspace.js';

/** Memory that a call may use as it likes until it returns. It starts on a 64-byte boundary. */
export interface ScratchBlock {
  /** The workspace whose kernels reach this memory. */
  readonly workspace: Workspace;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
}

/** An array that stays within the kernels' reach from call to call. */
export interface ResidentArray {
  readonly workspace: Workspace;
  readonly array: Int32Array;
  /** Gives its space back. */
  release(): void;
}

/** A core's memory, which all of its families share. What does not fit overflows into another workspace. */
export interface Memory {
  /** The main workspace, which reaches the arrays from `alloc`. */
  readonly workspace: Workspace;
  /** The data behind each live handle, such as a `Bvh`. */
  readonly residents: WeakMap<object, ResidentArray>;
  /** `bytes` in the main workspace if they fit, or else `overflowBytes` in another one. */
  scratch(bytes: number, overflowBytes: number): ScratchBlock;
  /** A zeroed heap array, or `undefined` if it does not fit. */
  alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T | undefined;
  /**
   * An array of `length` that starts with `words`, which may lie in scratch; the rest is in any state.
   * It is in the heap if it fits, and otherwise in another workspace.
   */
  upload(words: Int32Array, length: number): ResidentArray;
  free(array: unknown): void;
  owns(array: ArrayBufferView): boolean;
}

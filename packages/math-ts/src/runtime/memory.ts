import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Workspace } from './workspace.js';

/** Memory that a call may use as it likes until it returns. It starts on a 64-byte boundary. */
export interface ScratchBlock {
  /** The workspace whose kernels reach this memory. */
  readonly workspace: Workspace;
  readonly buffer: ArrayBuffer;
  readonly byteOffset: number;
}

/** Something that holds memory from call to call. */
export interface Resident {
  /** Gives its space back. That also happens, later, once it has been collected. */
  release(): void;
}

/** An array that stays within the kernels' reach. */
export interface ResidentArray extends Resident {
  readonly workspace: Workspace;
  readonly array: Int32Array;
}

/** A core's memory, which all of its families share. What does not fit overflows into another workspace. */
export interface Memory {
  /** The main workspace, which reaches the arrays from `alloc`. */
  readonly workspace: Workspace;
  /** The data behind each live handle, such as a `Bvh`. */
  readonly residents: WeakMap<object, Resident>;
  /** `bytes` in the main workspace if they fit, or else `overflowBytes` in another one. */
  scratch(bytes: number, overflowBytes: number): ScratchBlock;
  /** A zeroed heap array, or `undefined` if it does not fit. */
  alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T | undefined;
  /** `length` words in any state: in the heap if they fit, and otherwise in another workspace. */
  reserve(length: number): ResidentArray;
  /** The same in one workspace, or `undefined` if they do not fit there. */
  reserveIn(workspace: Workspace, length: number): ResidentArray | undefined;
  free(array: unknown): void;
  owns(array: ArrayBufferView): boolean;
}

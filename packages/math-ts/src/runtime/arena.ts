import type { HeapArray, HeapArrayType, TypedArray } from '../data/arrays.js';
import type { Memory } from './memory.js';
import type { Workspace } from './workspace.js';

/** An array that a kernel needs whole, and the type that it needs it in. */
export type WholeArray = readonly [array: TypedArray, type: HeapArrayType<HeapArray>];

/** WebAssembly addresses 4 GiB. The limit holds on both back ends, so that they fail alike. */
export const MAX_BYTES: number = 4e9;

/** A bump allocator for one call whose kernel needs random access, so that its arrays cannot pass in pieces. */
export class Arena {
  readonly workspace: Workspace;
  private readonly buffer: ArrayBuffer;
  private top: number;

  /** Reserves one `scratch` array of this many doubles, and a copy of each array that is out of reach. */
  constructor(call: string, memory: Memory, scratchLength: number, arrays: readonly WholeArray[]) {
    let bytes = aligned(8 * scratchLength);
    let overflowBytes = bytes;
    for (const [array, type] of arrays) {
      const copyBytes = aligned(array.length * type.BYTES_PER_ELEMENT);
      overflowBytes += copyBytes;
      if (!memory.workspace.reaches(array, type)) bytes += copyBytes;
    }
    if (overflowBytes > MAX_BYTES) {
      throw new RangeError(
        `${call}: the arrays and their working space must fit in 4 GB, got ${overflowBytes} bytes; split the batch`,
      );
    }
    const block = memory.scratch(bytes, overflowBytes);
    this.workspace = block.workspace;
    this.buffer = block.buffer;
    this.top = block.byteOffset;
  }

  /** Doubles in any state. */
  scratch(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(8 * length), length);
  }

  /** `array` itself if the kernels reach it, or else a copy. */
  input<T extends HeapArray>(array: TypedArray, type: HeapArrayType<T>): T {
    const placed = this.output(array, type);
    if (placed !== array) placed.set(array);
    return placed;
  }

  /** `array` itself if the kernels reach it, or else a stand-in to pass to {@link copyBack}. */
  output<T extends HeapArray>(array: TypedArray, type: HeapArrayType<T>): T {
    if (this.workspace.reaches(array, type)) return array as T;
    return new type(
      this.buffer,
      this.take(array.length * type.BYTES_PER_ELEMENT),
      array.length,
    ) as T;
  }

  private take(bytes: number): number {
    const start = this.top;
    this.top += aligned(bytes);
    return start;
  }
}

/** Copies a result from an arena's stand-in to the caller's array. */
export function copyBack<T extends HeapArray>(placed: T, result: T): T {
  if (placed !== result) result.set(placed);
  return result;
}

/** Rounds up to a cache line. Not with a bit mask, since sizes pass 2³¹. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}

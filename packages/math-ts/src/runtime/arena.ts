import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Backend, Loan } from './backend.js';
import type { TypedArray, Workspace } from './workspace.js';

/** An array that a kernel needs whole, and the type that it needs it in. */
export type Need = readonly [array: TypedArray, type: HeapArrayType<HeapArray>];

/** WebAssembly addresses 4 GiB. The limit holds on both back ends, so that they fail alike. */
const MAX_BYTES: number = 4e9;

/** Memory for one call whose kernel needs random access, so that its arrays cannot pass in pieces. */
export class Room {
  readonly workspace: Workspace;
  private readonly buffer: ArrayBuffer;
  private top: number;

  /** Makes room for one `scratch` array of this many doubles, and for copies of the needed arrays. */
  constructor(call: string, backend: Backend, scratchLength: number, needs: readonly Need[]) {
    let bytesAtHome = aligned(8 * scratchLength);
    let bytesAway = bytesAtHome;
    for (const [array, type] of needs) {
      const bytes = aligned(array.length * type.BYTES_PER_ELEMENT);
      bytesAway += bytes;
      if (!backend.home.reaches(array, type)) bytesAtHome += bytes;
    }
    if (bytesAway > MAX_BYTES) {
      throw new RangeError(
        `${call}: the arrays and their working space must fit in 4 GB, got ${bytesAway} bytes; split the batch`,
      );
    }
    const loan: Loan = backend.lend(bytesAtHome, bytesAway);
    this.workspace = loan.workspace;
    this.buffer = loan.buffer;
    this.top = loan.byteOffset;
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

  /** `array` itself if the kernels reach it, or else a stand-in to pass to {@link deliver}. */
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

/** Copies a result from a room's stand-in to the caller's array. */
export function deliver<T extends HeapArray>(placed: T, result: T): T {
  if (placed !== result) result.set(placed);
  return result;
}

/** Rounds up to a cache line. Not with a bit mask, since sizes pass 2³¹. */
export function aligned(bytes: number): number {
  return Math.ceil(bytes / 64) * 64;
}

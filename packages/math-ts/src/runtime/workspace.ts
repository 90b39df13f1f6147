import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Kernels } from './kernels.js';
import { STAGING_BYTES, Stream } from './stream.js';

/** A typed array of any kind of number. */
export type TypedArray =
  HeapArray | Float64Array | Int8Array | Uint8ClampedArray | Int16Array | Uint16Array;

const PARAMETER_BYTES: number = 128;

/** The memory that a workspace needs for itself. */
export const WORKSPACE_BYTES: number = PARAMETER_BYTES + STAGING_BYTES;

/** A set of kernels, with the means to bring data within their reach. */
export class Workspace {
  /** For a call's one matrix or six planes. */
  readonly parameters: Float32Array;
  readonly stream: Stream;
  readonly kernels: Kernels;

  /**
   * @param byteOffset - Where in `buffer` the workspace's {@link WORKSPACE_BYTES} start.
   * @param allocations - Given if the workspace is confined: if its kernels see only `buffer`, as
   *   WebAssembly's do. It has the address of each live array from `alloc`.
   */
  constructor(
    bindKernels: (stream: Stream) => Kernels,
    readonly buffer: ArrayBuffer,
    readonly byteOffset: number,
    readonly allocations?: WeakMap<object, number>,
  ) {
    this.parameters = new Float32Array(buffer, byteOffset, PARAMETER_BYTES / 4);
    this.stream = new Stream(this, byteOffset + PARAMETER_BYTES);
    this.kernels = bindKernels(this.stream);
  }

  /** Whether the kernels can use `array`, as a `type`, where it lies. */
  reaches(array: TypedArray, type: HeapArrayType<HeapArray>): boolean {
    return (
      array instanceof type && (this.allocations === undefined || array.buffer === this.buffer)
    );
  }
}

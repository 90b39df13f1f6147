import type { HeapArray, HeapArrayType, TypedArray } from '../data/arrays.js';
import { STAGING_BYTES, Stream } from './stream.js';

const PARAMETER_BYTES: number = 256;

/** The memory that a workspace needs for itself. */
export const WORKSPACE_BYTES: number = PARAMETER_BYTES + STAGING_BYTES;

/** The memory that kernels run in, with the means to bring data within their reach. */
export class Workspace {
  /** For what all of a call's items share, such as one matrix or six planes. */
  readonly parameters: Float32Array;
  readonly stream: Stream;
  /** A `ListWindow`, from the first call that lists its results. */
  listWindow: { flush(count: number): void } | undefined;

  /**
   * @param byteOffset - Where in `buffer` the workspace's {@link WORKSPACE_BYTES} start.
   * @param allocations - Given if the workspace is confined: if its kernels see only `buffer`, as
   *   WebAssembly's do. It has the address of each live array from `alloc`.
   */
  constructor(
    readonly buffer: ArrayBuffer,
    byteOffset: number,
    readonly allocations?: WeakMap<object, number>,
  ) {
    this.parameters = new Float32Array(buffer, byteOffset, PARAMETER_BYTES / 4);
    this.stream = new Stream(buffer, byteOffset + PARAMETER_BYTES, allocations);
  }

  /** Whether the kernels can use `array`, as a `type`, where it lies. */
  reaches(array: TypedArray, type: HeapArrayType<HeapArray>): boolean {
    return (
      array instanceof type && (this.allocations === undefined || array.buffer === this.buffer)
    );
  }
}

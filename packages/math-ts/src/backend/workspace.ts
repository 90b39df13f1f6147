import type { HeapArray, HeapArrayType } from '../api/arrays.js';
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

  /**
   * @param byteOffset - Where in `buffer` the workspace's {@link WORKSPACE_BYTES} start.
   * @param isConfined - Whether the kernels can see only `buffer`, as WebAssembly's do.
   */
  constructor(
    readonly kernels: Kernels,
    readonly buffer: ArrayBuffer,
    readonly byteOffset: number,
    private readonly isConfined: boolean,
  ) {
    this.parameters = new Float32Array(buffer, byteOffset, PARAMETER_BYTES / 4);
    this.stream = new Stream(this, byteOffset + PARAMETER_BYTES);
  }

  /** Whether the kernels can use `array`, as a `type`, where it lies. */
  reaches(array: TypedArray, type: HeapArrayType<HeapArray>): boolean {
    // The offset rules out most ordinary arrays, and is much cheaper to read than the buffer.
    if (this.isConfined && !(array.byteOffset > this.byteOffset && array.buffer === this.buffer))
      return false;
    return array.constructor === type;
  }
}

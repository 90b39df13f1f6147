/**
 * Packed numbers for a batch call to read: a plain array or any typed array of numbers, at any offset.
 * Floats are rounded to f32 first.
 */
export type Batch = ArrayLike<number>;

/** The kinds of array that `core.alloc` makes. */
export type HeapArray = Float32Array | Uint32Array | Int32Array | Uint16Array | Uint8Array;

/** The constructor of a {@link HeapArray}, such as `Float32Array` itself. */
export interface HeapArrayType<T extends HeapArray> {
  new (length: number): T;
  new (buffer: ArrayBuffer, byteOffset: number, length: number): HeapArray;
  readonly BYTES_PER_ELEMENT: number;
}

/** A typed array of any kind of number. */
export type TypedArray = HeapArray | Float64Array | Int8Array | Uint8ClampedArray | Int16Array;

import { typeName } from './describe.js';
import type { TypedArray } from '../data/arrays.js';

/** Refuses an `out` that shares any byte with an input. */
export function checkApart(
  call: string,
  outName: string,
  out: TypedArray,
  name: string,
  input: TypedArray,
): void {
  if (overlaps(out, input)) {
    throw new RangeError(
      `${call}: ${outName} must not overlap ${name}; give it an array of its own`,
    );
  }
}

/** Refuses an `out` that overlaps an input of its own layout without being that very input. */
export function checkApartOrSame(
  call: string,
  out: TypedArray,
  name: string,
  input: TypedArray,
): void {
  if (out === input || !overlaps(out, input)) return;
  if (
    out.byteOffset === input.byteOffset &&
    out.length === input.length &&
    typeName(input) === 'Float32Array'
  )
    return;
  throw new RangeError(
    `${call}: out must be ${name} itself or lie apart from it, but they partly overlap; give it an array of its own`,
  );
}

function overlaps(a: TypedArray, b: TypedArray): boolean {
  if (a.buffer !== b.buffer) return false;
  const startA = a.byteOffset,
    startB = b.byteOffset;
  return Math.max(startA, startB) < Math.min(startA + a.byteLength, startB + b.byteLength);
}

/**
 * Refuses results that overlap each other, or any typed array among the fields of `inputs`. Where each array lies is
 * read once at most, since that is what takes the time.
 */
export function checkAllApart(
  call: string,
  results: readonly (TypedArray | undefined)[],
  inputs: object,
): void {
  const places: Place[] = [];
  for (const result of results)
    if (result) places.push(checkAgainst(call, places, 'itself', result));
  for (const name in inputs) {
    const input: unknown = inputs[name as keyof object];
    if (ArrayBuffer.isView(input)) checkAgainst(call, places, name, input as TypedArray);
  }
}

interface Place {
  array: TypedArray;
  buffer: ArrayBufferLike;
  /** In bytes, or −1 until another array turns out to share the buffer. */
  start: number;
  end: number;
}

function checkAgainst(
  call: string,
  others: readonly Place[],
  name: string,
  array: TypedArray,
): Place {
  const place = { array, buffer: array.buffer, start: -1, end: -1 };
  for (const other of others) {
    if (other.buffer !== place.buffer) continue;
    measure(place);
    measure(other);
    if (place.start < other.end && other.start < place.end)
      checkApart(call, 'out', other.array, name, array);
  }
  return place;
}

function measure(place: Place): void {
  if (place.start < 0) place.end = (place.start = place.array.byteOffset) + place.array.byteLength;
}

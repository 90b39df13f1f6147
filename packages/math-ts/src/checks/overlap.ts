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

// Checks of the `out` of a call that lists its results. Its arrays may have any length, or be missing.

import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import { typeName } from './describe.js';
import { invalid } from './options.js';

export function checkListArray<T extends HeapArray>(
  call: string,
  name: string,
  array: T | undefined,
  type: HeapArrayType<T>,
): T | undefined {
  if (array === undefined || array instanceof type || typeName(array) === type.name) return array;
  throw invalid(call, name, `a ${type.name} of any length`, array, false);
}

/** `array` if it is long enough. Its replacement has room to spare, so that a slowly growing list settles. */
export function withRoomFor<T extends HeapArray>(
  array: T | undefined,
  type: HeapArrayType<T>,
  length: number,
): T {
  if (array === undefined) return new type(length);
  return array.length >= length ? array : new type(Math.max(length, 2 * array.length));
}

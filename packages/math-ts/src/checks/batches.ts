// Checks of the arrays that batch calls take and fill. The usual case of each is a comparison or two.

import type { Batch, HeapArray, HeapArrayType, TypedArray } from '../data/arrays.js';
import { invalid } from './options.js';
import { describe, typeName } from './describe.js';
import { Index } from '../data/index-mask.js';

/** Checks that `value` holds whole items of `stride` numbers. A plain array is copied to a typed one. */
export function checkFloats(call: string, name: string, value: Batch, stride: number): TypedArray {
  const array =
    value instanceof Float32Array ? value : toTypedArray(call, name, value, Float32Array);
  if (array.length % stride !== 0) throw partialItem(call, name, array, stride);
  checkLimit(call, name, array.length);
  return array;
}

/** As {@link checkFloats}, but a plain array's values are kept exact, for a range check to see. */
export function checkIntegers(
  call: string,
  name: string,
  value: Batch,
  stride: number,
): TypedArray {
  const array =
    value instanceof Uint32Array ? value : toTypedArray(call, name, value, Float64Array);
  if (array.length % stride !== 0) throw partialItem(call, name, array, stride);
  checkLimit(call, name, array.length);
  return array;
}

/** Checks that `value` has `stride` numbers for each of the `count` items in the argument `leader`. */
export function checkCompanion(
  call: string,
  name: string,
  value: Batch,
  stride: number,
  count: number,
  leader: string,
): TypedArray {
  return checkLength(call, name, checkFloats(call, name, value, 1), stride, count, leader);
}

export function checkLength(
  call: string,
  name: string,
  array: TypedArray,
  stride: number,
  count: number,
  leader: string,
): TypedArray {
  if (array.length === stride * count) return array;
  throw new RangeError(
    `${call}: ${name} must have length ${stride * count}, ${stride} for each of the ${count} items in ${leader}, got length ${array.length}`,
  );
}

/** Checks a single 4×4 matrix, and copies it to the start of `into`. */
export function loadMatrix(call: string, name: string, value: Batch, into: Float32Array): void {
  const m =
    Array.isArray(value) && value.every(isNumber) ? value : checkFloats(call, name, value, 1);
  if (m.length !== 16) throw invalid(call, name, 'one 4×4 matrix of 16 numbers', value, true);
  for (let i = 0; i < 16; i++) into[i] = m[i];
}

/** `out` once checked, or a new array if there is none. */
export function checkOut<T extends HeapArray>(
  call: string,
  out: T | undefined,
  type: HeapArrayType<T>,
  length: number,
): T {
  checkLimit(call, 'the result', length);
  return out === undefined ? new type(length) : checkResultArray(call, 'out', out, type, length);
}

export function checkResultArray<T extends HeapArray>(
  call: string,
  name: string,
  array: T | undefined,
  type: HeapArrayType<T>,
  length: number,
): T {
  if (!(array instanceof type) && typeName(array) !== type.name) {
    throw invalid(call, name, `a ${type.name} of length ${length}`, array, false);
  }
  const typed = array as T;
  if (typed.length === length) return typed;
  throw new RangeError(
    `${call}: ${name} must have exactly the result's length, ${length}, got length ${typed.length}; pass a subarray of a longer array`,
  );
}

function toTypedArray(
  call: string,
  name: string,
  value: Batch,
  type: Float32ArrayConstructor | Float64ArrayConstructor,
): TypedArray {
  const isArray =
    typeof value === 'object' &&
    value !== null &&
    Number.isInteger(value.length) &&
    value.length >= 0;
  const isTyped = ArrayBuffer.isView(value);
  if (!isArray || (isTyped && typeName(value).startsWith('Big'))) {
    throw invalid(call, name, 'an array or typed array of numbers', value, false);
  }
  if (isTyped) return value as Batch as TypedArray;
  checkLimit(call, name, value.length);
  const copy = new type(value.length);
  for (let i = 0; i < copy.length; i++) {
    const item: unknown = value[i];
    if (!isNumber(item)) {
      const remedy = typeof item === 'object' && item !== null ? '; batches are flat' : '';
      throw new TypeError(
        `${call}: ${name}[${i}] must be a number, got ${describe(item)}${remedy}`,
      );
    }
    copy[i] = item;
  }
  return copy;
}

function checkLimit(call: string, name: string, length: number): void {
  if (length > Index.Mask)
    throw new RangeError(
      `${call}: ${name} must have fewer than 2^30 numbers, got ${length}; split the batch`,
    );
}

function isNumber(value: unknown): value is number {
  return typeof value === 'number';
}

function partialItem(call: string, name: string, array: TypedArray, stride: number): RangeError {
  return new RangeError(
    `${call}: ${name} must have a length that is a multiple of ${stride}, got length ${array.length}`,
  );
}

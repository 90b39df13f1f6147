import { describe } from '../checks/describe.js';

/** A vector, quaternion or column-major matrix to read: a plain array or any typed array. */
export type Numbers = ArrayLike<number>;

/**
 * Where a single value is written: a `Float32Array`, a `Float64Array` (which keeps double precision)
 * or a plain array. It may be one of the inputs. A typed array that is too short is a `RangeError`.
 */
export interface Destination {
  readonly length: number;
  [index: number]: number;
}

/** `dst` if given, else a new `Float32Array`, which is what `T` defaults to. */
export function target<T extends Destination>(dst: T | undefined, length: number): T {
  if (dst === undefined) return new Float32Array(length) as Destination as T;
  if (dst.length >= length || Array.isArray(dst)) return dst;
  const got = typeof dst.length === 'number' ? `length ${dst.length}` : describe(dst);
  throw new RangeError(`dst must be an array with room for ${length} numbers, got ${got}`);
}

// The setters take results as arguments, so every input has been read before `dst` is written.

export function set2<T extends Destination>(dst: T | undefined, x: number, y: number): T {
  const out = target(dst, 2);
  out[0] = x;
  out[1] = y;
  return out;
}

export function set3<T extends Destination>(
  dst: T | undefined,
  x: number,
  y: number,
  z: number,
): T {
  const out = target(dst, 3);
  out[0] = x;
  out[1] = y;
  out[2] = z;
  return out;
}

export function set4<T extends Destination>(
  dst: T | undefined,
  x: number,
  y: number,
  z: number,
  w: number,
): T {
  const out = target(dst, 4);
  out[0] = x;
  out[1] = y;
  out[2] = z;
  out[3] = w;
  return out;
}

// prettier-ignore
export function set9<T extends Destination>(
  dst: T | undefined,
  m0: number, m1: number, m2: number,
  m3: number, m4: number, m5: number,
  m6: number, m7: number, m8: number,
): T {
  const out = target(dst, 9);
  out[0] = m0; out[1] = m1; out[2] = m2;
  out[3] = m3; out[4] = m4; out[5] = m5;
  out[6] = m6; out[7] = m7; out[8] = m8;
  return out;
}

// prettier-ignore
export function set16<T extends Destination>(
  dst: T | undefined,
  m0: number, m1: number, m2: number, m3: number,
  m4: number, m5: number, m6: number, m7: number,
  m8: number, m9: number, m10: number, m11: number,
  m12: number, m13: number, m14: number, m15: number,
): T {
  const out = target(dst, 16);
  out[0] = m0; out[1] = m1; out[2] = m2; out[3] = m3;
  out[4] = m4; out[5] = m5; out[6] = m6; out[7] = m7;
  out[8] = m8; out[9] = m9; out[10] = m10; out[11] = m11;
  out[12] = m12; out[13] = m13; out[14] = m14; out[15] = m15;
  return out;
}

export function setAll<T extends Destination>(
  dst: T | undefined,
  values: Numbers,
  length: number,
): T {
  const out = target(dst, length);
  for (let i = 0; i < length; i++) out[i] = values[i];
  return out;
}

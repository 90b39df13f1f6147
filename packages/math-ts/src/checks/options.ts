// Checks of options and scalars. Every message reads "call: argument must be …, got …".

import { describe } from './describe.js';

/** The error for a value that breaks a rule: a `RangeError` if at least its type is right. */
export function invalid(
  call: string,
  name: string,
  rule: string,
  value: unknown,
  hasRightType: boolean = typeof value === 'number',
): Error {
  const message = `${call}: ${name} must be ${rule}, got ${describe(value)}`;
  return hasRightType ? new RangeError(message) : new TypeError(message);
}

export function checkOptions(call: string, name: string, value: unknown): void {
  if (
    typeof value !== 'object' ||
    value === null ||
    Array.isArray(value) ||
    ArrayBuffer.isView(value)
  ) {
    throw invalid(call, name, 'an object with named fields', value, false);
  }
}

export function checkInteger(
  call: string,
  name: string,
  value: number,
  min: number,
  max: number,
): number {
  if (Number.isInteger(value) && value >= min && value <= max) return value;
  throw invalid(call, name, `an integer from ${min} to ${max}`, value);
}

export function checkFinite(call: string, name: string, value: number): number {
  if (Number.isFinite(value)) return value;
  throw invalid(call, name, 'a finite number', value);
}

export function checkPositive(call: string, name: string, value: number): number {
  if (Number.isFinite(value) && value > 0) return value;
  throw invalid(call, name, 'a finite number above 0', value);
}

export function checkNonNegative(call: string, name: string, value: number): number {
  if (Number.isFinite(value) && value >= 0) return value;
  throw invalid(call, name, 'a finite number, 0 or more', value);
}

/** An angle from 0 to π. Degrees are the usual cause of one that is larger. */
export function checkHalfTurn(call: string, name: string, value: number): number {
  if (typeof value === 'number' && value >= 0 && value <= Math.PI) return value;
  throw invalid(call, name, 'from 0 to π (angles are in radians)', value);
}

export function checkBoolean(call: string, name: string, value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw invalid(call, name, 'true or false', value, false);
}

export function checkChoice<T extends string>(
  call: string,
  name: string,
  value: T,
  choices: readonly T[],
): T {
  if (choices.includes(value)) return value;
  throw invalid(
    call,
    name,
    `one of ${choices.map(describe).join(', ')}`,
    value,
    typeof value === 'string',
  );
}

/** A short array of finite numbers, such as a position or a viewport. */
export function checkVector(
  call: string,
  name: string,
  value: ArrayLike<number>,
  length: number,
): ArrayLike<number> {
  const isArray = typeof value === 'object' && value !== null && typeof value.length === 'number';
  let hasNumbers = isArray;
  let isValid = isArray && value.length === length;
  for (let i = 0; isValid && i < length; i++) {
    hasNumbers = typeof value[i] === 'number';
    isValid = Number.isFinite(value[i]);
  }
  if (isValid) return value;
  throw invalid(call, name, `an array of ${length} finite numbers`, value, hasNumbers);
}

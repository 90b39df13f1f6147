import { describe } from './describe.js';

/**
 * Refuses an argument that is no array, such as three's `Vector3`. A function calls this only on finding a first
 * number missing. It reads that number anyway, so where the engine knows the array's kind the test costs nothing.
 */
export function checkArrays(call: string, values: Record<string, ArrayLike<number>>): void {
  for (const [name, value] of Object.entries(values)) {
    if (typeof value?.length === 'number') continue;
    const remedy =
      typeof value === 'object' && value !== null && 'toArray' in value
        ? '; pass its toArray()'
        : '';
    throw new TypeError(
      `${call}: ${name} must be an array of numbers, got ${describe(value)}${remedy}`,
    );
  }
}

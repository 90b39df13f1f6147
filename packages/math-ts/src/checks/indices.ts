import type { Batch } from '../data/arrays.js';
import { invalid } from './options.js';

/** Throws for the first index that is not the number of one of `count` vertices, or of another `kind` of thing. */
export function checkEveryIndex(
  call: string,
  indices: Batch,
  count: number,
  name: string = 'indices',
  kind: string = 'vertex',
): void {
  for (let i = 0; i < indices.length; i++)
    if (!isIndex(indices[i], count))
      throw notAnIndex(call, `${name}[${i}]`, indices[i], kind, count);
}

export function isIndex(value: number, count: number): boolean {
  return value >= 0 && value < count && Number.isInteger(value);
}

export function notAnIndex(
  call: string,
  name: string,
  value: number,
  kind: string,
  count: number,
): Error {
  return invalid(call, name, `an integer from 0 to below the ${kind} count, ${count}`, value);
}

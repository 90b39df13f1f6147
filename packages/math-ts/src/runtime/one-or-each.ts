// Inputs that hold either an item for each of a batch's, or one for all.

import type { TypedArray } from '../data/arrays.js';
import type { Channel } from './stream.js';
import type { Workspace } from './workspace.js';

/** A single item is given to a kernel this many times over, so that it reads a SIMD group as usual. */
const COPIES: number = 4;

export function checkOneOrEach(
  call: string,
  name: string,
  { length }: TypedArray,
  stride: number,
  count: number,
  leader: string,
): void {
  if (length === stride || length === stride * count) return;
  throw new RangeError(
    `${call}: ${name} must have length ${stride * count}, ${stride} for each of the ${count} items in ${leader}, or be one for all, got length ${length}`,
  );
}

/** The floats from one item to the next: 0 if one stands for many. */
export function stepOf({ length }: TypedArray, stride: number, count: number): number {
  return length === stride * count ? stride : 0;
}

/** In place of a stream's channel, for an input whose step is 0. It takes up to 16 parameters from `place`. */
export function repeated(
  { parameters, stream }: Workspace,
  name: string,
  item: TypedArray,
  place: number,
): Channel<Float32Array> {
  stream.checkApartFromOut(name, item);
  for (let i = 0, { length } = item; i < COPIES * length; i++)
    parameters[place + i] = item[i % length];
  return { piece: parameters.subarray(place) };
}

// The inputs of a query that may each be one value for all of its items, or one for each.

import { checkCompanion, checkIntegers, checkLength } from '../checks/batches.js';
import { checkOptions, invalid } from '../checks/options.js';
import type { Batch, TypedArray } from '../data/arrays.js';
import type { Channel } from '../runtime/stream.js';
import type { Workspace } from '../runtime/workspace.js';
import { SceneTree } from './scene-tree.js';
import type { Tree } from './tree.js';

export const ALL_BITS: number = -1;

/** Such an input, and its two places among the workspace's parameters. */
export interface Field {
  name: string;
  stride: number;
  /** Holds the stride, or 0 for a single value. */
  step: number;
  single: number;
}

/** One number for all items, or one for each. */
export function checkLimit(
  call: string,
  name: string,
  limit: number | Batch,
  count: number,
  leader: string,
): number | TypedArray {
  if (typeof limit !== 'number') return checkCompanion(call, name, limit, 1, count, leader);
  if (Number.isNaN(limit)) throw invalid(call, name, 'a number', limit);
  return limit;
}

export function checkMaxDistance(
  call: string,
  { maxDistance = Infinity }: { maxDistance?: number | Batch },
  count: number,
  leader: string,
): number | TypedArray {
  if (typeof maxDistance === 'number' && maxDistance < 0)
    throw invalid(call, 'maxDistance', '0 or more', maxDistance);
  return checkLimit(call, 'maxDistance', maxDistance, count, leader);
}

/** Signed or unsigned, since `1 << 31` is negative. */
export function isMask(value: unknown): value is number {
  return typeof value === 'number' && (value === (value | 0) || value === value >>> 0);
}

export function checkMask(call: string, name: string, mask: unknown): number {
  if (isMask(mask)) return mask | 0;
  throw invalid(call, name, 'an integer of 32 bits', mask);
}

/** One mask for all items, or one for each. */
export function checkMasks(
  call: string,
  name: string,
  masks: number | Batch,
  count: number,
  leader: string,
): number | TypedArray {
  if (typeof masks !== 'object') return checkMask(call, name, masks);
  const each = checkLength(call, name, checkIntegers(call, name, masks, 1), 1, count, leader);
  if (!(each instanceof Uint32Array || each instanceof Int32Array))
    for (let i = 0; i < count; i++) if (!isMask(each[i])) checkMask(call, `${name}[${i}]`, each[i]);
  return each;
}

/** The `mask` among a query's options, which one mesh's tree ignores. */
export function checkQueryMask(
  call: string,
  tree: Tree,
  options: { mask?: number | Batch },
  count: number,
  leader: string,
): number | TypedArray {
  checkOptions(call, 'options', options);
  const { mask = ALL_BITS } = options;
  return tree instanceof SceneTree ? checkMasks(call, 'mask', mask, count, leader) : ALL_BITS;
}

/** Streams a value for each item. A single one goes among the parameters instead, with a step of 0. */
export function attach(
  { parameters, stream }: Workspace,
  { name, stride, step, single }: Field,
  value: number | TypedArray,
): Channel<Float32Array> {
  if (typeof value !== 'number' && value.length !== stride) {
    parameters[step] = stride;
    return stream.input(name, value);
  }
  parameters[step] = 0;
  for (let k = 0; k < stride; k++)
    parameters[single + k] = typeof value === 'number' ? value : value[k];
  return { piece: parameters.subarray(single) };
}

/** The same for masks, which a float could not hold. */
export function attachMasks(
  { buffer, parameters, stream }: Workspace,
  { name, step, single }: Field,
  masks: number | TypedArray,
): Channel<Uint32Array> {
  parameters[step] = +(typeof masks !== 'number');
  if (typeof masks !== 'number') return stream.input(name, masks, Uint32Array);
  const piece = new Uint32Array(buffer, parameters.byteOffset + 4 * single, 1);
  piece[0] = masks;
  return { piece };
}

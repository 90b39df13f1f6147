// From a call's `rays` to its kernel: a batch through the stream, and one ray straight into the parameters.

import {
  ALL_BITS,
  attach,
  attachMasks,
  checkLimit,
  checkMasks,
  type Field,
  isMask,
} from '../../bvh/query-inputs.js';
import { checkFloats } from '../../checks/batches.js';
import { checkChoice, checkOptions } from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import { checkOneOrEach } from '../../runtime/one-or-each.js';
import type { Channel } from '../../runtime/stream.js';
import type { Workspace } from '../../runtime/workspace.js';
import { Shared } from './layout.js';
import type { RaySide, SceneRays } from './types.js';

/** In the order of `Shared.Side`, from −1. */
const SIDES: readonly RaySide[] = ['back', 'both', 'front'];

// prettier-ignore
export const FIELDS: Record<'origins' | 'directions' | 'near' | 'far' | 'maxDistance' | 'mask', Field> = {
  origins: { name: 'origins', stride: 3, step: Shared.OriginStep, single: Shared.Origin },
  directions: { name: 'directions', stride: 3, step: Shared.DirectionStep, single: Shared.Direction },
  near: { name: 'near', stride: 1, step: Shared.NearStep, single: Shared.Near },
  far: { name: 'far', stride: 1, step: Shared.FarStep, single: Shared.Far },
  maxDistance: { name: 'maxDistance', stride: 1, step: Shared.FarStep, single: Shared.Far },
  mask: { name: 'mask', stride: 1, step: Shared.MaskStep, single: Shared.Mask },
};

export interface RayBatch {
  count: number;
  origins: TypedArray;
  directions: TypedArray;
  near: number | TypedArray;
  far: number | TypedArray;
  mask: number | TypedArray;
  side: RaySide;
}

/** A batch's inputs, on their way through the stream. */
export interface RayChannels {
  origins: Channel<Float32Array>;
  directions: Channel<Float32Array>;
  near: Channel<Float32Array>;
  far: Channel<Float32Array>;
  masks: Channel<Uint32Array>;
}

/**
 * If `rays` is plainly one ray, this writes it to the shared block and returns its mask. Most apps cast one at a
 * time, and a batch's checks and streams would cost several times as much as the ray. Anything doubtful is left
 * to {@link checkRays}, which has the errors.
 */
export function loadOneRay(
  rays: SceneRays,
  isScene: boolean,
  shared: Float32Array,
): number | undefined {
  if (typeof rays !== 'object' || rays === null) return undefined;
  const { origins, directions, near = 0, far = Infinity, side = 'both' } = rays,
    mask = isScene && rays.mask !== undefined ? rays.mask : ALL_BITS,
    sign = SIDES.indexOf(side) - 1;
  const isPlain =
    typeof near === 'number' &&
    typeof far === 'number' &&
    near <= far &&
    sign >= -1 &&
    isMask(mask);
  if (!isPlain || !loadVector(origins, shared, Shared.Origin)) return undefined;
  if (!loadVector(directions, shared, Shared.Direction)) return undefined;
  shared[Shared.Near] = near;
  shared[Shared.Far] = far;
  shared[Shared.Side] = sign;
  return mask | 0;
}

function loadVector(vector: Batch, shared: Float32Array, at: number): boolean {
  if (typeof vector !== 'object' || vector?.length !== 3) return false;
  const { 0: x, 1: y, 2: z } = vector;
  if (typeof x !== 'number' || typeof y !== 'number' || typeof z !== 'number') return false;
  shared[at] = x;
  shared[at + 1] = y;
  shared[at + 2] = z;
  return true;
}

export function checkRays(call: string, rays: SceneRays, isScene: boolean): RayBatch {
  checkOptions(call, 'rays', rays);
  const { near = 0, far = Infinity, side = 'both', mask = ALL_BITS } = rays;
  const origins = checkFloats(call, 'origins', rays.origins, 3),
    directions = checkFloats(call, 'directions', rays.directions, 3);
  const leader = origins.length === 3 && directions.length !== 3 ? 'directions' : 'origins',
    count = (leader === 'origins' ? origins : directions).length / 3;
  checkOneOrEach(call, 'directions', directions, 3, count, leader);
  return {
    count,
    origins,
    directions,
    near: checkLimit(call, 'near', near, count, leader),
    far: checkLimit(call, 'far', far, count, leader),
    mask: isScene ? checkMasks(call, 'mask', mask, count, leader) : ALL_BITS,
    side: checkChoice(call, 'side', side, SIDES),
  };
}

export function attachRays(workspace: Workspace, rays: RayBatch): RayChannels {
  workspace.parameters[Shared.Side] = SIDES.indexOf(rays.side) - 1;
  return {
    origins: attach(workspace, FIELDS.origins, rays.origins),
    directions: attach(workspace, FIELDS.directions, rays.directions),
    near: attach(workspace, FIELDS.near, rays.near),
    far: attach(workspace, FIELDS.far, rays.far),
    masks: attachMasks(workspace, FIELDS.mask, rays.mask),
  };
}

/** The fields that `out` must not overlap. A caller's object may have others, even the results themselves. */
export function inputsOf({ origins, directions, near, far, mask }: SceneRays): object {
  return { origins, directions, near, far, mask };
}

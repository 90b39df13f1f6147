import { checkCompanion, checkFloats, checkOut, checkResultArray } from '../../checks/batches.js';
import { checkChoice, checkOptions, invalid } from '../../checks/options.js';
import { checkApart } from '../../checks/overlap.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Bvh } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import { checkOneOrEach } from '../../runtime/one-or-each.js';
import type { Channel } from '../../runtime/stream.js';
import type { Workspace } from '../../runtime/workspace.js';
import type { RayKernels } from './kernels/index.js';
import { Shared } from './layout.js';
import { treeOf } from './tree-facade.js';
import type { ClosestPointOptions, ClosestPoints, Hits, Rays, RaySide } from './types.js';

/** In the order of `Shared.Side`, from −1. */
const SIDES: readonly RaySide[] = ['back', 'both', 'front'];

/** An input that may be one value for all items, and its two places in the shared block. */
interface Field {
  name: string;
  stride: number;
  step: Shared;
  single: Shared;
}

// prettier-ignore
const FIELDS: Record<'origins' | 'directions' | 'near' | 'far' | 'maxDistance', Field> = {
  origins: { name: 'origins', stride: 3, step: Shared.OriginStep, single: Shared.Origin },
  directions: { name: 'directions', stride: 3, step: Shared.DirectionStep, single: Shared.Direction },
  near: { name: 'near', stride: 1, step: Shared.NearStep, single: Shared.Near },
  far: { name: 'far', stride: 1, step: Shared.FarStep, single: Shared.Far },
  maxDistance: { name: 'maxDistance', stride: 1, step: Shared.FarStep, single: Shared.Far },
};

interface CheckedRays {
  count: number;
  origins: TypedArray;
  directions: TypedArray;
  near: number | TypedArray;
  far: number | TypedArray;
  side: RaySide;
}

export function intersectRays(
  backend: Backend<RayKernels>,
  bvh: Bvh,
  rays: Rays,
  out?: Hits,
): Hits {
  const call = 'intersectRays',
    { array: tree, workspace } = treeOf(call, backend, bvh),
    checked = checkRays(call, rays),
    { count } = checked;
  if (out !== undefined) checkOptions(call, 'out', out);
  const hits = out ?? {
    distances: new Float32Array(count),
    triangles: new Int32Array(count),
    barycentrics: new Float32Array(2 * count),
  };
  const results = [
    checkResultArray(call, 'out.distances', hits.distances, Float32Array, count),
    checkResultArray(call, 'out.triangles', hits.triangles, Int32Array, count),
    checkResultArray(call, 'out.barycentrics', hits.barycentrics, Float32Array, 2 * count),
  ];
  if (out) checkAllApart(call, results, checked);

  const kernels = backend.kernelsIn(workspace),
    { parameters: shared, stream } = workspace;
  const distances = stream.begin(call, count, hits.distances, Float32Array),
    triangles = stream.output(hits.triangles, Int32Array),
    barycentrics = stream.output(hits.barycentrics, Float32Array);
  const [origins, directions, near, far] = attachRays(workspace, checked);
  while (stream.next()) {
    kernels.nearestHits(
      tree,
      shared,
      origins.piece,
      directions.piece,
      near.piece,
      far.piece,
      stream.count,
      distances.piece,
      triangles.piece,
      barycentrics.piece,
    );
  }
  return hits;
}

export function occludedRays(
  backend: Backend<RayKernels>,
  bvh: Bvh,
  rays: Rays,
  out?: Uint8Array,
): Uint8Array {
  const call = 'occludedRays',
    { array: tree, workspace } = treeOf(call, backend, bvh),
    checked = checkRays(call, rays),
    result = checkOut(call, out, Uint8Array, checked.count);
  if (out) checkAllApart(call, [result], checked);

  const kernels = backend.kernelsIn(workspace),
    { parameters: shared, stream } = workspace;
  const to = stream.begin(call, checked.count, result, Uint8Array);
  const [origins, directions, near, far] = attachRays(workspace, checked);
  while (stream.next()) {
    kernels.anyHits(
      tree,
      shared,
      origins.piece,
      directions.piece,
      near.piece,
      far.piece,
      stream.count,
      to.piece,
    );
  }
  return result;
}

export function closestPoints(
  backend: Backend<RayKernels>,
  bvh: Bvh,
  points: Batch,
  options: ClosestPointOptions = {},
  out?: ClosestPoints,
): ClosestPoints {
  const call = 'closestPoints',
    { array: tree, workspace } = treeOf(call, backend, bvh),
    input = checkFloats(call, 'points', points, 3),
    count = input.length / 3;
  checkOptions(call, 'options', options);
  const { maxDistance: limit = Infinity } = options;
  const maxDistance = checkLimit(call, 'maxDistance', limit, count, 'points');
  if (typeof limit === 'number' && limit < 0)
    throw invalid(call, 'maxDistance', '0 or more', limit);
  if (out !== undefined) checkOptions(call, 'out', out);
  const found = out ?? {
    distances: new Float32Array(count),
    triangles: new Int32Array(count),
    points: new Float32Array(3 * count),
  };
  const results = [
    checkResultArray(call, 'out.points', found.points, Float32Array, 3 * count),
    checkResultArray(call, 'out.distances', found.distances, Float32Array, count),
    checkResultArray(call, 'out.triangles', found.triangles, Int32Array, count),
  ];
  if (out) {
    checkAllApart(call, results, { maxDistance });
    checkAllApart(call, results.slice(1), { points: input });
  }

  const kernels = backend.kernelsIn(workspace),
    { parameters: shared, stream } = workspace;
  const closest = stream.begin(call, count, found.points, Float32Array),
    distances = stream.output(found.distances, Float32Array),
    triangles = stream.output(found.triangles, Int32Array);
  const from = stream.inputOrOut('points', input),
    limits = attach(workspace, FIELDS.maxDistance, maxDistance);
  while (stream.next()) {
    kernels.closestPoints(
      tree,
      shared,
      from.piece,
      limits.piece,
      stream.count,
      distances.piece,
      triangles.piece,
      closest.piece,
    );
  }
  return found;
}

function checkRays(call: string, rays: Rays): CheckedRays {
  checkOptions(call, 'rays', rays);
  const { near = 0, far = Infinity, side = 'both' } = rays;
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
    side: checkChoice(call, 'side', side, SIDES),
  };
}

/** One number for all items, or one for each. */
function checkLimit(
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

/** Refuses results that overlap each other, or any array among the fields of `inputs`. */
function checkAllApart(call: string, results: TypedArray[], inputs: object): void {
  results.forEach((result, i) => {
    for (let j = 0; j < i; j++) checkApart(call, 'out', result, 'itself', results[j]);
    for (const name in inputs) {
      const input: unknown = inputs[name as keyof object];
      if (ArrayBuffer.isView(input)) checkApart(call, 'out', result, name, input as TypedArray);
    }
  });
}

function attachRays(workspace: Workspace, rays: CheckedRays): Channel<Float32Array>[] {
  workspace.parameters[Shared.Side] = SIDES.indexOf(rays.side) - 1;
  return [
    attach(workspace, FIELDS.origins, rays.origins),
    attach(workspace, FIELDS.directions, rays.directions),
    attach(workspace, FIELDS.near, rays.near),
    attach(workspace, FIELDS.far, rays.far),
  ];
}

/** Streams a value for each item. A single one goes in the shared block instead, with a step of 0. */
function attach(
  { parameters: shared, stream }: Workspace,
  { name, stride, step, single }: Field,
  value: number | TypedArray,
): Channel<Float32Array> {
  if (typeof value !== 'number' && value.length !== stride) {
    shared[step] = stride;
    return stream.input(name, value);
  }
  shared[step] = 0;
  for (let k = 0; k < stride; k++)
    shared[single + k] = typeof value === 'number' ? value : value[k];
  return { piece: shared.subarray(single) };
}

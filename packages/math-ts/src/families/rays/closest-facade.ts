import { treeOf } from '../../bvh/handles.js';
import { attach, attachMasks, checkMaxDistance, checkQueryMask } from '../../bvh/query-inputs.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import { checkFloats, checkResultArray } from '../../checks/batches.js';
import { checkOptions } from '../../checks/options.js';
import { checkAllApart } from '../../checks/overlap.js';
import type { Batch } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import type { RayKernels } from './kernels/index.js';
import { FIELDS } from './ray-inputs.js';
import type { ClosestPoints, SceneClosestPointOptions, SceneClosestPoints } from './types.js';

export function closestPoints(
  backend: Backend<RayKernels>,
  target: Bvh | Scene,
  points: Batch,
  options: SceneClosestPointOptions = {},
  out?: ClosestPoints,
): ClosestPoints {
  const call = 'closestPoints',
    tree = treeOf(call, backend.memory, target),
    isScene = tree instanceof SceneTree,
    input = checkFloats(call, 'points', points, 3),
    count = input.length / 3;
  const mask = checkQueryMask(call, tree, options, count, 'points'),
    maxDistance = checkMaxDistance(call, options, count, 'points');
  if (out !== undefined) checkOptions(call, 'out', out);
  const found = (out ?? {
    distances: new Float32Array(count),
    triangles: new Int32Array(count),
    points: new Float32Array(3 * count),
    ...(isScene && { instances: new Int32Array(count) }),
  }) as SceneClosestPoints;
  if (out) {
    const results = [
      checkResultArray(call, 'out.points', found.points, Float32Array, 3 * count),
      checkResultArray(call, 'out.distances', found.distances, Float32Array, count),
      checkResultArray(call, 'out.triangles', found.triangles, Int32Array, count),
      isScene
        ? checkResultArray(call, 'out.instances', found.instances, Int32Array, count)
        : undefined,
    ];
    checkAllApart(call, results, { maxDistance, mask });
    checkAllApart(call, results.slice(1), { points });
  }

  const { workspace } = tree,
    { parameters: shared, stream } = workspace,
    kernels = backend.kernelsIn(workspace);
  const closest = stream.begin(call, count, found.points, Float32Array, !out),
    distances = stream.output(found.distances, Float32Array),
    triangles = stream.output(found.triangles, Int32Array),
    instances = isScene ? stream.output(found.instances, Int32Array) : undefined;
  const from = stream.inputOrOut('points', input),
    limits = attach(workspace, FIELDS.maxDistance, maxDistance),
    masks = attachMasks(workspace, FIELDS.mask, mask);
  while (stream.next()) {
    kernels.closestPoints(
      tree,
      shared,
      from.piece,
      limits.piece,
      masks.piece,
      stream.count,
      distances.piece,
      triangles.piece,
      closest.piece,
      instances?.piece,
    );
  }
  return found;
}

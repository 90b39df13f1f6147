import { treeOf } from '../../bvh/handles.js';
import { attach, attachMasks, checkMaxDistance, checkQueryMask } from '../../bvh/query-inputs.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import { checkFloats, checkResultArray } from '../../checks/batches.js';
import { checkOptions } from '../../checks/options.js';
import { checkAllApart } from '../../checks/overlap.js';
import type { Batch } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import { MASK, MAX_DISTANCE } from './fields.js';
import type { ShapeKernels } from './kernels/index.js';
import type { SceneSegmentContacts, SegmentContacts, SegmentOptions } from './types.js';

const CALL: string = 'closestToSegments';

/** Only a scene's results have `instances`, as the overloads in types.ts say. */
export function closestToSegments(
  backend: Backend<ShapeKernels>,
  target: Bvh | Scene,
  segments: Batch,
  options: SegmentOptions = {},
  out?: SegmentContacts,
): SceneSegmentContacts {
  const tree = treeOf(CALL, backend.memory, target),
    isScene = tree instanceof SceneTree,
    input = checkFloats(CALL, 'segments', segments, 6),
    count = input.length / 6,
    mask = checkQueryMask(CALL, tree, options, count, 'segments'),
    maxDistance = checkMaxDistance(CALL, options, count, 'segments'),
    found = checkContacts(out, count, isScene, { segments, maxDistance, mask });

  const { workspace } = tree,
    { parameters: shared, stream } = workspace,
    kernels = backend.kernelsIn(workspace);
  const distances = stream.begin(CALL, count, found.distances, Float32Array, true),
    triangles = stream.output(found.triangles, Int32Array),
    points = stream.output(found.points, Float32Array),
    fractions = stream.output(found.fractions, Float32Array),
    instances = isScene ? stream.output(found.instances, Int32Array) : undefined;
  const from = stream.input('segments', input),
    limits = attach(workspace, MAX_DISTANCE, maxDistance),
    masks = attachMasks(workspace, MASK, mask);
  while (stream.next()) {
    kernels.closestToSegments(
      tree,
      shared,
      from.piece,
      limits.piece,
      masks.piece,
      stream.count,
      distances.piece,
      triangles.piece,
      points.piece,
      fractions.piece,
      instances?.piece,
    );
  }
  return found;
}

/** `out` once checked, or new arrays if there is none. */
function checkContacts(
  out: SegmentContacts | undefined,
  count: number,
  isScene: boolean,
  inputs: object,
): SceneSegmentContacts {
  if (out === undefined) {
    return {
      distances: new Float32Array(count),
      triangles: new Int32Array(count),
      points: new Float32Array(3 * count),
      fractions: new Float32Array(count),
      ...(isScene && { instances: new Int32Array(count) }),
    } as SceneSegmentContacts;
  }
  checkOptions(CALL, 'out', out);
  const found = out as SceneSegmentContacts;
  const results = [
    checkResultArray(CALL, 'out.distances', found.distances, Float32Array, count),
    checkResultArray(CALL, 'out.triangles', found.triangles, Int32Array, count),
    checkResultArray(CALL, 'out.points', found.points, Float32Array, 3 * count),
    checkResultArray(CALL, 'out.fractions', found.fractions, Float32Array, count),
    isScene
      ? checkResultArray(CALL, 'out.instances', found.instances, Int32Array, count)
      : undefined,
  ];
  checkAllApart(CALL, results, inputs);
  return found;
}

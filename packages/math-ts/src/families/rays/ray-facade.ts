import { treeOf } from '../../bvh/handles.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import { checkOut, checkResultArray } from '../../checks/batches.js';
import { checkOptions } from '../../checks/options.js';
import { checkAllApart } from '../../checks/overlap.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import type { RayKernels } from './kernels/index.js';
import { Shared } from './layout.js';
import { attachRays, checkRays, inputsOf, loadOneRay } from './ray-inputs.js';
import type { Hits, SceneHits, SceneRays } from './types.js';

export function intersectRays(
  backend: Backend<RayKernels>,
  target: Bvh | Scene,
  rays: SceneRays,
  out?: Hits,
): Hits {
  const call = 'intersectRays',
    tree = treeOf(call, backend.memory, target),
    isScene = tree instanceof SceneTree,
    { workspace } = tree,
    { parameters: shared, stream } = workspace,
    kernels = backend.kernelsIn(workspace);

  const mask = loadOneRay(rays, isScene, shared);
  if (mask !== undefined) {
    const hit = checkHits(call, out, 1, isScene, rays);
    hit.triangles[0] = kernels.nearestHit(tree, shared, mask);
    hit.distances[0] = shared[Shared.Distance];
    hit.barycentrics[0] = shared[Shared.WeightB];
    hit.barycentrics[1] = shared[Shared.WeightC];
    if (isScene) hit.instances[0] = shared[Shared.Instance];
    return hit;
  }

  const batch = checkRays(call, rays, isScene),
    hits = checkHits(call, out, batch.count, isScene, rays);
  const distances = stream.begin(call, batch.count, hits.distances, Float32Array, true),
    triangles = stream.output(hits.triangles, Int32Array),
    barycentrics = stream.output(hits.barycentrics, Float32Array),
    instances = isScene ? stream.output(hits.instances, Int32Array) : undefined;
  const { origins, directions, near, far, masks } = attachRays(workspace, batch);
  while (stream.next()) {
    kernels.nearestHits(
      tree,
      shared,
      origins.piece,
      directions.piece,
      near.piece,
      far.piece,
      masks.piece,
      stream.count,
      distances.piece,
      triangles.piece,
      barycentrics.piece,
      instances?.piece,
    );
  }
  return hits;
}

export function occludedRays(
  backend: Backend<RayKernels>,
  target: Bvh | Scene,
  rays: SceneRays,
  out?: Uint8Array,
): Uint8Array {
  const call = 'occludedRays',
    tree = treeOf(call, backend.memory, target),
    isScene = tree instanceof SceneTree,
    { workspace } = tree,
    { parameters: shared, stream } = workspace,
    kernels = backend.kernelsIn(workspace);

  const mask = loadOneRay(rays, isScene, shared),
    batch = mask === undefined ? checkRays(call, rays, isScene) : undefined,
    result = checkOut(call, out, Uint8Array, batch?.count ?? 1);
  if (out) checkAllApart(call, [result], inputsOf(rays));
  if (!batch) {
    result[0] = +kernels.anyHit(tree, shared, mask as number);
    return result;
  }

  const to = stream.begin(call, batch.count, result, Uint8Array, true);
  const { origins, directions, near, far, masks } = attachRays(workspace, batch);
  while (stream.next()) {
    kernels.anyHits(
      tree,
      shared,
      origins.piece,
      directions.piece,
      near.piece,
      far.piece,
      masks.piece,
      stream.count,
      to.piece,
    );
  }
  return result;
}

/** `out` once checked, or new arrays if there is none. Only a scene's have `instances`. */
function checkHits(
  call: string,
  out: Hits | undefined,
  count: number,
  isScene: boolean,
  rays: SceneRays,
): SceneHits {
  if (out === undefined) {
    const distances = new Float32Array(count),
      triangles = new Int32Array(count),
      barycentrics = new Float32Array(2 * count);
    return isScene
      ? { distances, triangles, barycentrics, instances: new Int32Array(count) }
      : ({ distances, triangles, barycentrics } as SceneHits);
  }
  checkOptions(call, 'out', out);
  const hits = out as SceneHits;
  const results = [
    checkResultArray(call, 'out.distances', hits.distances, Float32Array, count),
    checkResultArray(call, 'out.triangles', hits.triangles, Int32Array, count),
    checkResultArray(call, 'out.barycentrics', hits.barycentrics, Float32Array, 2 * count),
    isScene
      ? checkResultArray(call, 'out.instances', hits.instances, Int32Array, count)
      : undefined,
  ];
  checkAllApart(call, results, inputsOf(rays));
  return hits;
}

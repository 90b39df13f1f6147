import { treeOf } from '../../bvh/handles.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import type { Tree } from '../../bvh/tree.js';
import { checkListArray, withRoomFor } from '../../checks/lists.js';
import { checkOptions } from '../../checks/options.js';
import { checkAllApart } from '../../checks/overlap.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import { ListWindow, type Records } from '../../runtime/list-window.js';
import { sortDistinctHits } from './distinct-hits.js';
import type { RayKernels } from './kernels/index.js';
import { HitRecord } from './layout.js';
import { attachRays, checkRays, inputsOf, loadOneRay, type RayBatch } from './ray-inputs.js';
import type { HitLists, SceneHitLists, SceneRays } from './types.js';

const CALL: string = 'intersectRaysAll';

export function intersectRaysAll(
  backend: Backend<RayKernels>,
  target: Bvh | Scene,
  rays: SceneRays,
  out?: Partial<SceneHitLists>,
): HitLists {
  const tree = treeOf(CALL, backend.memory, target),
    isScene = tree instanceof SceneTree,
    { workspace } = tree,
    kernels = backend.kernelsIn(workspace),
    mask = loadOneRay(rays, isScene, workspace.parameters),
    batch = mask === undefined ? checkRays(CALL, rays, isScene) : undefined;
  if (out !== undefined) checkLists(out, isScene, rays);

  const list = ListWindow.of(workspace);
  const records = list.collect(CALL, HitRecord.Size, () => {
    if (batch) castBatch(kernels, tree, batch, list);
    else kernels.allHitsOfOne(tree, workspace.parameters, mask as number, list);
  });
  const length = sortDistinctHits(tree, records, list.length);
  return writeLists(records, length / HitRecord.Size, batch?.count ?? 1, isScene, out ?? {});
}

function checkLists(out: Partial<SceneHitLists>, isScene: boolean, rays: SceneRays): void {
  checkOptions(CALL, 'out', out);
  const results = [
    checkListArray(CALL, 'out.offsets', out.offsets, Uint32Array),
    checkListArray(CALL, 'out.distances', out.distances, Float32Array),
    checkListArray(CALL, 'out.triangles', out.triangles, Int32Array),
    checkListArray(CALL, 'out.barycentrics', out.barycentrics, Float32Array),
    isScene ? checkListArray(CALL, 'out.instances', out.instances, Int32Array) : undefined,
  ];
  checkAllApart(CALL, results, inputsOf(rays));
}

function castBatch(kernels: RayKernels, tree: Tree, batch: RayBatch, list: ListWindow): void {
  const { workspace } = tree,
    { parameters: shared, stream } = workspace;
  stream.beginReading(CALL, batch.count);
  const { origins, directions, near, far, masks } = attachRays(workspace, batch);
  while (stream.next()) {
    kernels.allHits(
      tree,
      shared,
      origins.piece,
      directions.piece,
      near.piece,
      far.piece,
      masks.piece,
      stream.count,
      stream.first,
      list,
    );
  }
}

function writeLists(
  { words, floats }: Records,
  hitCount: number,
  rayCount: number,
  isScene: boolean,
  out: Partial<SceneHitLists>,
): HitLists {
  const offsets = (out.offsets = withRoomFor(out.offsets, Uint32Array, rayCount + 1)),
    distances = (out.distances = withRoomFor(out.distances, Float32Array, hitCount)),
    triangles = (out.triangles = withRoomFor(out.triangles, Int32Array, hitCount)),
    barycentrics = (out.barycentrics = withRoomFor(out.barycentrics, Float32Array, 2 * hitCount)),
    instances = isScene && (out.instances = withRoomFor(out.instances, Int32Array, hitCount));
  let ray = 0;
  for (let hit = 0, at = 0; hit < hitCount; hit++, at += HitRecord.Size) {
    while (ray <= words[at + HitRecord.Ray]) offsets[ray++] = hit;
    distances[hit] = floats[at + HitRecord.Distance];
    triangles[hit] = words[at + HitRecord.Triangle];
    barycentrics[2 * hit] = floats[at + HitRecord.WeightB];
    barycentrics[2 * hit + 1] = floats[at + HitRecord.WeightC];
    if (instances) instances[hit] = words[at + HitRecord.Instance];
  }
  while (ray <= rayCount) offsets[ray++] = hitCount;
  return out as HitLists;
}

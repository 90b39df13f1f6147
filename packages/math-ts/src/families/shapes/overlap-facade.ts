// Only a scene's results have `instances`, as the overloads in types.ts say.

import { treeOf } from '../../bvh/handles.js';
import { attachMasks, checkQueryMask } from '../../bvh/query-inputs.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import type { Tree } from '../../bvh/tree.js';
import { checkFloats, loadMatrix } from '../../checks/batches.js';
import { checkListArray, withRoomFor } from '../../checks/lists.js';
import { checkOptions } from '../../checks/options.js';
import { checkAllApart } from '../../checks/overlap.js';
import type { Batch } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import type { Backend } from '../../runtime/backend.js';
import { ListWindow } from '../../runtime/list-window.js';
import { MASK } from './fields.js';
import type { ShapeKernels } from './kernels/index.js';
import type { OverlapOptions, SceneOverlaps } from './types.js';

const SHAPES = {
  overlapSpheres: { name: 'spheres', stride: 4 },
  overlapBoxes: { name: 'boxes', stride: 6 },
} as const;

export function overlapEach(
  backend: Backend<ShapeKernels>,
  call: keyof typeof SHAPES,
  target: Bvh | Scene,
  shapes: Batch,
  options: OverlapOptions = {},
  out?: Partial<SceneOverlaps>,
): SceneOverlaps {
  const { name, stride } = SHAPES[call],
    tree = treeOf(call, backend.memory, target),
    input = checkFloats(call, name, shapes, stride),
    count = input.length / stride,
    mask = checkQueryMask(call, tree, options, count, name);
  checkOverlaps(call, tree, out, { [name]: shapes, mask });

  const { workspace } = tree,
    { parameters: shared, stream } = workspace,
    kernel = backend.kernelsIn(workspace)[call],
    lengths = new Uint32Array(count);
  const overlaps = collect(call, tree, count, out, (list) => {
    const to = stream.begin(call, count, lengths, Uint32Array, true),
      from = stream.input(name, input),
      masks = attachMasks(workspace, MASK, mask);
    while (stream.next())
      kernel(tree, shared, from.piece, masks.piece, stream.count, to.piece, list);
  });
  const { offsets } = overlaps;
  for (let i = 0; i < count; i++) offsets[i + 1] = offsets[i] + lengths[i];
  return overlaps;
}

export function overlapFrustum(
  backend: Backend<ShapeKernels>,
  lowest: LowestDepth,
  target: Bvh | Scene,
  viewProjection: Batch,
  options: OverlapOptions = {},
  out?: Partial<SceneOverlaps>,
): SceneOverlaps {
  const call = lowest === 0 ? 'overlapFrustumZO' : 'overlapFrustum',
    tree = treeOf(call, backend.memory, target),
    { parameters: matrix } = tree.workspace;
  loadMatrix(call, 'viewProjection', viewProjection, matrix);
  const mask = checkQueryMask(call, tree, options, 1, 'viewProjection'),
    bits = typeof mask === 'number' ? mask : mask[0] | 0;
  checkOverlaps(call, tree, out, { viewProjection, mask });

  let length = 0;
  const overlaps = collect(call, tree, 1, out, (list) => {
    length = backend.kernelsIn(tree.workspace).overlapFrustum(tree, matrix, lowest, bits, list);
  });
  overlaps.offsets[1] = length;
  return overlaps;
}

function checkOverlaps(
  call: string,
  tree: Tree,
  out: Partial<SceneOverlaps> | undefined,
  inputs: object,
): void {
  if (out === undefined) return;
  checkOptions(call, 'out', out);
  const results = [
    checkListArray(call, 'out.offsets', out.offsets, Uint32Array),
    checkListArray(call, 'out.triangles', out.triangles, Int32Array),
    tree instanceof SceneTree
      ? checkListArray(call, 'out.instances', out.instances, Int32Array)
      : undefined,
  ];
  checkAllApart(call, results, inputs);
}

/** Fills in all of `out` but the offsets after the first. */
function collect(
  call: string,
  tree: Tree,
  count: number,
  out: Partial<SceneOverlaps> = {},
  run: (list: ListWindow) => void,
): SceneOverlaps {
  const list = ListWindow.of(tree.workspace),
    recordSize = tree instanceof SceneTree ? 2 : 1,
    { words } = list.collect(call, recordSize, () => run(list)),
    length = list.length / recordSize;
  out.offsets = withRoomFor(out.offsets, Uint32Array, count + 1);
  out.offsets[0] = 0;
  const triangles = (out.triangles = withRoomFor(out.triangles, Int32Array, length));
  if (recordSize === 1) triangles.set(words.subarray(0, length));
  else {
    const instances = (out.instances = withRoomFor(out.instances, Int32Array, length));
    for (let i = 0; i < length; i++) {
      triangles[i] = words[2 * i];
      instances[i] = words[2 * i + 1];
    }
  }
  return out as SceneOverlaps;
}

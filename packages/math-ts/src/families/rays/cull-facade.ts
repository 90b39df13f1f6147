import { sceneTreeOf } from '../../bvh/handles.js';
import { SceneHeader } from '../../bvh/layout.js';
import { ALL_BITS, checkMask } from '../../bvh/query-inputs.js';
import { loadMatrix } from '../../checks/batches.js';
import { checkOrder, checkSelectionOut } from '../../checks/selection.js';
import type { Batch } from '../../data/arrays.js';
import type { Scene } from '../../data/bvh.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import type { ItemSelection } from '../../data/selection.js';
import type { Backend } from '../../runtime/backend.js';
import { writeDepth, writeFrustumPlanes } from '../../runtime/frustum-planes.js';
import { KeyedList } from '../../sorting/keyed-list.js';
import type { RayKernels } from './kernels/index.js';
import { SceneView } from './layout.js';
import type { CullSceneOptions } from './types.js';

const matrix: Float32Array = /* @__PURE__ */ new Float32Array(16);

export function cullScene(
  backend: Backend<RayKernels>,
  lowest: LowestDepth,
  viewProjection: Batch,
  scene: Scene,
  options: CullSceneOptions = {},
  out?: ItemSelection,
): ItemSelection {
  const call = lowest === 0 ? 'cullSceneZO' : 'cullScene';
  loadMatrix(call, 'viewProjection', viewProjection, matrix);
  const tree = sceneTreeOf(call, backend.memory, scene),
    order = checkOrder(call, options),
    { mask = ALL_BITS } = options,
    bits = checkMask(call, 'mask', mask),
    selection = checkSelectionOut(call, out, tree.instanceCount);

  const { words, workspace } = tree,
    { parameters: view } = workspace,
    kernels = backend.kernelsIn(workspace);
  writeFrustumPlanes(matrix, lowest, view);
  const count = kernels.listVisible(tree, view, bits),
    scratch = (field: SceneHeader): Int32Array =>
      words.subarray(words[field], words[field] + count),
    visible = scratch(SceneHeader.Visible);
  if (order === 'index') selection.indices.set(visible);
  else {
    writeDepth(matrix, order === 'farFirst' ? -1 : 1, view, SceneView.Depth);
    kernels.visibleKeys(tree, view, count);
    const places = selection.indices.subarray(0, count),
      list = new KeyedList(call, backend, places, true);
    list.keys.set(scratch(SceneHeader.Keys));
    list.finish();
    for (let i = 0; i < count; i++) places[i] = visible[places[i]];
  }
  selection.count = count;
  return selection;
}

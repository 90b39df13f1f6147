// The calls that list a batch's items. Each item is first given a key, and the list is made from the keys.

import { checkFloats, checkOut, loadMatrix } from '../../checks/batches.js';
import { checkApart } from '../../checks/overlap.js';
import { checkOrder, checkSelectionOut } from '../../checks/selection.js';
import type { Batch } from '../../data/arrays.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import type { ItemSelection } from '../../data/selection.js';
import type { Backend } from '../../runtime/backend.js';
import { checkOneOrEach, repeated, stepOf } from '../../runtime/one-or-each.js';
import { KeyedList } from '../../sorting/keyed-list.js';
import { writeDepth, writeFrustumPlanes } from '../../runtime/frustum-planes.js';
import type { CullingKernels } from './kernels/index.js';
import { View } from './layout.js';
import type { CullInstancesOptions } from './types.js';

const matrix: Float32Array = /* @__PURE__ */ new Float32Array(16);

export function cullInstances(
  backend: Backend<CullingKernels>,
  lowest: LowestDepth,
  viewProjection: Batch,
  matrices: Batch,
  spheres: Batch,
  options: CullInstancesOptions = {},
  out?: ItemSelection,
): ItemSelection {
  const call = lowest === 0 ? 'cullInstancesZO' : 'cullInstances';
  loadMatrix(call, 'viewProjection', viewProjection, matrix);
  const places = checkFloats(call, 'matrices', matrices, 16),
    bounds = checkFloats(call, 'spheres', spheres, 4),
    count = places.length / 16;
  checkOneOrEach(call, 'spheres', bounds, 4, count, 'matrices');
  const order = checkOrder(call, options),
    visible = checkSelectionOut(call, out, count);
  checkApart(call, 'out', visible.indices, 'matrices', places);
  checkApart(call, 'out', visible.indices, 'spheres', bounds);

  const list = new KeyedList(call, backend, visible.indices, order !== 'index'),
    { workspace, kernels } = list,
    { parameters: view, stream } = workspace;
  writeFrustumPlanes(matrix, lowest, view);
  writeDepth(matrix, order === 'farFirst' ? -1 : 1, view, View.Depth);
  const keys = stream.begin(call, count, list.keys, Int32Array),
    m = stream.input('matrices', places),
    step = stepOf(bounds, 4, count),
    s = step
      ? stream.input('spheres', bounds)
      : repeated(workspace, 'spheres', bounds, View.Sphere);
  while (stream.next())
    kernels.instanceKeys(view, m.piece, s.piece, step, keys.piece, stream.count);
  visible.count = list.finish();
  return visible;
}

export function sortByDepth(
  backend: Backend<CullingKernels>,
  modelView: Batch,
  points: Batch,
  out?: Uint32Array,
): Uint32Array {
  const call = 'sortByDepth';
  loadMatrix(call, 'modelView', modelView, matrix);
  const input = checkFloats(call, 'points', points, 3),
    result = checkOut(call, out, Uint32Array, input.length / 3);
  checkApart(call, 'out', result, 'points', input);

  const list = new KeyedList(call, backend, result, true),
    { parameters: view, stream } = list.workspace;
  // The eye looks down −z, so the least z is the farthest.
  for (let k = 0; k < 4; k++) view[View.Depth + k] = matrix[4 * k + 2];
  const keys = stream.begin(call, result.length, list.keys, Int32Array),
    from = stream.input('points', input);
  while (stream.next()) list.kernels.pointKeys(view, from.piece, keys.piece, stream.count);
  list.finish();
  return result;
}

// A scene is planned as a mesh is, with the instances' boxes in place of the triangles'.

import { SceneMesh } from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { Item, Planner } from '../tree/planner';
import { ITEM_BYTES } from '../tree/range';
import { InstanceBox } from './instance-box';

export function planScene(
  meshTable: usize,
  meshNumbers: usize,
  matrices: usize,
  count: u32,
  items: usize,
  plan: usize,
): u32 {
  for (let i: u32 = 0; i < count; i++) {
    const matrix = matrices + 64 * i,
      entry = meshTable + 4 * SceneMesh.Size * load<u32>(meshNumbers + 4 * i);
    const centre = InstanceBox.centre(matrix, entry),
      extent = InstanceBox.extent(matrix, entry),
      low = f32x4.sub(centre, extent),
      high = f32x4.add(centre, extent);
    if (InstanceBox.isFinite(low, high)) Item.store(items + ITEM_BYTES * i, i, low, high);
    else Item.store(items + ITEM_BYTES * i, i, Box.emptyLow(), Box.emptyHigh());
  }
  Planner.plan(items, count, plan + 4 * count);
  for (let i: u32 = 0; i < count; i++)
    store<u32>(plan + 4 * i, Item.number(items + ITEM_BYTES * i));
  return Planner.nodeCount;
}

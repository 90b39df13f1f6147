// A scene is planned as a mesh is, with the instances' boxes in place of the triangles'.

import { SceneMesh } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { Planner } from '../tree/planner.js';
import { Item } from '../tree/range.js';
import { moveBox } from './instance-box.js';

export function planScene(
  meshTable: Float32Array,
  meshNumbers: Uint32Array,
  matrices: Float32Array,
  count: number,
  words: Int32Array,
  plan: Int32Array,
): number {
  const floats = floatsOf(words);
  for (let i = 0, at = 0; i < count; i++, at += Item.Size) {
    if (!moveBox(matrices, 16 * i, meshTable, SceneMesh.Size * meshNumbers[i], floats, at, 1))
      floats.fill(NaN, at, at + Item.Size);
    words[at + Item.Number] = i;
  }
  const planner = new Planner({ words, floats }, plan, count);
  planner.planNode(0, Item.Size * count, 0);
  for (let i = 0; i < count; i++) plan[i] = words[Item.Size * i + Item.Number];
  return planner.nodeCount;
}

// A box is out of view if its corner that lies farthest along a plane's normal is behind that plane. If the
// opposite corner is in front, nothing inside the box needs that plane's test again.
//
// Instances are found in the tree's order. They are marked in a set of bits, which then lists them in their own.

import { matrixOf, meshEntryOf } from '../../../../bvh/instance.js';
import { BvhNode, Header, SceneHeader, SceneMesh } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { keyOf } from '../../../../sorting/key-of.js';
import { SceneView } from '../../layout.js';

const ALL_PLANES: number = 0b111111;
const OUTSIDE: number = -1;

export function listVisible(scene: Tree, view: Float32Array, mask: number): number {
  const { words } = scene,
    marks = words[SceneHeader.Marks],
    visible = words[SceneHeader.Visible];
  markVisible(scene, view, mask, words[Header.Root], ALL_PLANES);
  let count = 0;
  for (let at = marks, end = words[Header.Root]; at < end; at++) {
    if (words[at] === 0) continue;
    for (let bits = words[at]; bits !== 0; bits &= bits - 1)
      words[visible + count++] = 32 * (at - marks) + 31 - Math.clz32(bits & -bits);
    words[at] = 0;
  }
  return count;
}

/** `planes` has a bit for each one that may cut the node. */
function markVisible(
  scene: Tree,
  view: Float32Array,
  mask: number,
  node: number,
  planes: number,
): void {
  const { words, floats } = scene;
  for (let slot = node; slot < node + 4; slot++) {
    if ((words[slot + BvhNode.Masks] & mask) === 0) continue;
    const cutting = planes && planesCutting(floats, slot, view, planes),
      link = words[slot + BvhNode.Links];
    if (cutting === OUTSIDE) continue;
    if (link > 0) markVisible(scene, view, mask, link, cutting);
    else words[words[SceneHeader.Marks] + (~link >> 5)] |= 1 << ~link;
  }
}

function planesCutting(
  boxes: Float32Array,
  slot: number,
  view: Float32Array,
  planes: number,
): number {
  let cutting = 0;
  for (; planes !== 0; planes &= planes - 1) {
    const bit = planes & -planes,
      at = SceneView.Planes + 4 * (31 - Math.clz32(bit));
    const a = view[at],
      b = view[at + 1],
      c = view[at + 2],
      d = view[at + 3];
    // Where the farthest corner's coordinates are. The nearest corner has the others.
    const x = 4 * +(a > 0),
      y = 8 + 4 * +(b > 0),
      z = 16 + 4 * +(c > 0);
    if (a * boxes[slot + x] + b * boxes[slot + y] + c * boxes[slot + z] + d < 0) return OUTSIDE;
    if (a * boxes[slot + (x ^ 4)] + b * boxes[slot + (y ^ 4)] + c * boxes[slot + (z ^ 4)] + d < 0)
      cutting |= bit;
  }
  return cutting;
}

export function visibleKeys(scene: Tree, view: Float32Array, count: number): void {
  const { words, floats } = scene;
  for (let i = 0; i < count; i++) {
    const instance = words[words[SceneHeader.Visible] + i],
      centre = meshEntryOf(scene, instance) + SceneMesh.Centre;
    let depth = view[SceneView.Depth + 3];
    for (let axis = 0, row = matrixOf(scene, instance); axis < 3; axis++, row++) {
      const moved =
        floats[row] * floats[centre] +
        floats[row + 4] * floats[centre + 1] +
        floats[row + 8] * floats[centre + 2];
      depth += view[SceneView.Depth + axis] * (moved + floats[row + 12]);
    }
    words[words[SceneHeader.Keys] + i] = keyOf(depth);
  }
}

// Each ray stops at its first hit. Any will do, so a mesh's boxes are not sorted.

import { BvhLeaf, BvhNode, Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Goal } from '../../layout.js';
import { confirmHit } from './confirm-hit.js';
import { Ray } from './ray.js';
import { mayHit } from './screen-triangle.js';
import { boxesMet } from './slabs.js';
import { traverse } from './traverse.js';

const world: Ray = /* @__PURE__ */ new Ray();
const stack: Stack = /* @__PURE__ */ new Stack();

export function anyHit(tree: Tree, shared: Float32Array, mask: number): boolean {
  world.loadOne(shared, mask);
  traverse(tree, world, Goal.Any, findAny);
  return world.triangle >= 0;
}

export function anyHits(
  tree: Tree,
  shared: Float32Array,
  origins: Float32Array,
  directions: Float32Array,
  near: Float32Array,
  far: Float32Array,
  masks: Uint32Array,
  count: number,
  out: Uint8Array,
): void {
  for (let i = 0; i < count; i++) {
    world.load(shared, origins, directions, near, far, masks, i);
    traverse(tree, world, Goal.Any, findAny);
    out[i] = +(world.triangle >= 0);
  }
}

function findAny({ words, floats }: Tree, ray: Ray): boolean {
  stack.top = 0;
  for (let link = words[Header.Root]; link !== 0; link = stack.pop()) {
    if (link > 0) testBoxes(words, floats, link, ray);
    else if (testTriangles(words, floats, ~link, ray)) return true;
  }
  return false;
}

function testBoxes(words: Int32Array, floats: Float32Array, node: number, ray: Ray): void {
  const lanes = boxesMet(floats, node, ray);
  for (let lane = 3, slot = node + 3; lane >= 0; lane--, slot--)
    stack.pushTimes(words[slot + BvhNode.Links], (lanes >> lane) & words[slot + BvhNode.Masks] & 1);
}

function testTriangles(words: Int32Array, floats: Float32Array, leaf: number, ray: Ray): boolean {
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (triangle >= 0 && mayHit(floats, corners, ray) && confirmHit(floats, corners, triangle, ray))
      return true;
  }
  return false;
}

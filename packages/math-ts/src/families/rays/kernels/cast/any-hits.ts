// Each ray stops at its first hit. Any will do, so boxes are not sorted.

import { BvhLeaf, BvhNode, Header } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { Stack } from '../../../../bvh/stack.js';
import { confirmHit } from './confirm-hit.js';
import { Ray } from './ray.js';
import { mayHit } from './screen-triangle.js';
import { boxesMet } from './slabs.js';

const ray: Ray = /* @__PURE__ */ new Ray();
const stack: Stack = /* @__PURE__ */ new Stack();

export function anyHits(
  words: Int32Array,
  shared: Float32Array,
  origins: Float32Array,
  directions: Float32Array,
  near: Float32Array,
  far: Float32Array,
  count: number,
  out: Uint8Array,
): void {
  const floats = floatsOf(words);
  for (let i = 0; i < count; i++) {
    const canHit = ray.aim(shared, origins, directions, near, far, i);
    out[i] = +(canHit && (walk(words, floats, 1) || (ray.near < 0 && walk(words, floats, -1))));
  }
}

/** True at the first hit. */
function walk(words: Int32Array, floats: Float32Array, sign: 1 | -1): boolean {
  ray.look(sign);
  stack.top = 0;
  for (let link = words[Header.Root]; link !== 0; link = stack.pop()) {
    if (link > 0) testBoxes(words, floats, link);
    else if (testTriangles(words, floats, ~link)) return true;
  }
  return false;
}

function testBoxes(words: Int32Array, floats: Float32Array, node: number): void {
  const lanes = boxesMet(floats, node, ray);
  for (let lane = 3; lane >= 0; lane--)
    stack.pushTimes(words[node + BvhNode.Links + lane], (lanes >> lane) & 1);
}

function testTriangles(words: Int32Array, floats: Float32Array, leaf: number): boolean {
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (triangle >= 0 && mayHit(floats, corners, ray) && confirmHit(floats, corners, triangle, ray))
      return true;
  }
  return false;
}

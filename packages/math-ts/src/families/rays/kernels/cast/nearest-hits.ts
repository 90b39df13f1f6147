// Each ray enters the nearest box first, and after a hit passes over the boxes beyond it.

import { BvhLeaf, BvhNode, Header } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { Stack } from '../../../../bvh/stack.js';
import { confirmHit } from './confirm-hit.js';
import { Ray } from './ray.js';
import { mayHit } from './screen-triangle.js';
import { boxesMet, entryInto } from './slabs.js';

const ray: Ray = /* @__PURE__ */ new Ray();
const stack: Stack = /* @__PURE__ */ new Stack();

export function nearestHits(
  words: Int32Array,
  shared: Float32Array,
  origins: Float32Array,
  directions: Float32Array,
  near: Float32Array,
  far: Float32Array,
  count: number,
  distances: Float32Array,
  triangles: Int32Array,
  barycentrics: Float32Array,
): void {
  const floats = floatsOf(words);
  for (let i = 0; i < count; i++) {
    if (ray.aim(shared, origins, directions, near, far, i)) {
      if (ray.near < 0) walk(words, floats, -1);
      if (ray.far >= 0) walk(words, floats, 1);
    }
    distances[i] = ray.triangle < 0 ? Infinity : ray.far;
    triangles[i] = ray.triangle;
    barycentrics[2 * i] = ray.weightB;
    barycentrics[2 * i + 1] = ray.weightC;
  }
}

function walk(words: Int32Array, floats: Float32Array, sign: 1 | -1): void {
  ray.look(sign);
  stack.top = 0;
  for (let link = words[Header.Root]; link !== 0; link = stack.popWithin(ray.far)) {
    if (link > 0) testBoxes(words, floats, link);
    else testTriangles(words, floats, ~link);
  }
}

function testBoxes(words: Int32Array, floats: Float32Array, node: number): void {
  const bottom = stack.top;
  for (let lanes = boxesMet(floats, node, ray); lanes !== 0; lanes &= lanes - 1) {
    const slot = node + 31 - Math.clz32(lanes & -lanes);
    stack.insert(words[slot + BvhNode.Links], entryInto(floats, slot, ray), bottom);
  }
}

function testTriangles(words: Int32Array, floats: Float32Array, leaf: number): void {
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (triangle >= 0 && mayHit(floats, corners, ray)) confirmHit(floats, corners, triangle, ray);
  }
}

// Each ray enters the nearest box first, and after a hit passes over the boxes beyond it.

import { BvhLeaf, Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Goal, Shared } from '../../layout.js';
import { confirmHit } from './confirm-hit.js';
import { Ray } from './ray.js';
import { mayHit } from './screen-triangle.js';
import { pushChildren, traverse } from './traverse.js';

const world: Ray = /* @__PURE__ */ new Ray();
const stack: Stack = /* @__PURE__ */ new Stack();

export function nearestHit(tree: Tree, shared: Float32Array, mask: number): number {
  world.loadOne(shared, mask);
  traverse(tree, world, Goal.Nearest, findNearest);
  shared[Shared.Distance] = world.triangle < 0 ? Infinity : world.far;
  shared[Shared.WeightB] = world.weightB;
  shared[Shared.WeightC] = world.weightC;
  shared[Shared.Instance] = world.instance;
  return world.triangle;
}

export function nearestHits(
  tree: Tree,
  shared: Float32Array,
  origins: Float32Array,
  directions: Float32Array,
  near: Float32Array,
  far: Float32Array,
  masks: Uint32Array,
  count: number,
  distances: Float32Array,
  triangles: Int32Array,
  barycentrics: Float32Array,
  instances: Int32Array | undefined,
): void {
  for (let i = 0; i < count; i++) {
    world.load(shared, origins, directions, near, far, masks, i);
    traverse(tree, world, Goal.Nearest, findNearest);
    distances[i] = world.triangle < 0 ? Infinity : world.far;
    triangles[i] = world.triangle;
    barycentrics[2 * i] = world.weightB;
    barycentrics[2 * i + 1] = world.weightC;
    if (instances) instances[i] = world.instance;
  }
}

function findNearest(mesh: Tree, ray: Ray): boolean {
  const before = ray.triangle;
  stack.top = 0;
  for (let link = mesh.words[Header.Root]; link !== 0; link = stack.popWithin(ray.far)) {
    if (link > 0) pushChildren(mesh, link, ray, stack);
    else testTriangles(mesh, ~link, ray);
  }
  return ray.triangle !== before;
}

function testTriangles({ words, floats }: Tree, leaf: number, ray: Ray): void {
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (triangle >= 0 && mayHit(floats, corners, ray)) confirmHit(floats, corners, triangle, ray);
  }
}

// Each ray lists every hit. It enters the nearest box first, so they come nearly in order.

import { BvhLeaf, Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import type { ListWindow } from '../../../../runtime/list-window.js';
import { ListWriter } from '../../../../runtime/list-writer.js';
import { Goal, HitRecord } from '../../layout.js';
import { confirmHit } from './confirm-hit.js';
import { Ray } from './ray.js';
import { mayHit } from './screen-triangle.js';
import { pushChildren, traverse } from './traverse.js';

const world: Ray = /* @__PURE__ */ new Ray();
const stack: Stack = /* @__PURE__ */ new Stack();
const writer: ListWriter = /* @__PURE__ */ new ListWriter();
let rayNumber: number = 0;

export function allHitsOfOne(
  tree: Tree,
  shared: Float32Array,
  mask: number,
  list: ListWindow,
): void {
  writer.begin(list);
  rayNumber = 0;
  world.loadOne(shared, mask);
  traverse(tree, world, Goal.All, listAll);
  writer.flush();
}

export function allHits(
  tree: Tree,
  shared: Float32Array,
  origins: Float32Array,
  directions: Float32Array,
  near: Float32Array,
  far: Float32Array,
  masks: Uint32Array,
  count: number,
  first: number,
  list: ListWindow,
): void {
  writer.begin(list);
  for (let i = 0; i < count; i++) {
    rayNumber = first + i;
    world.load(shared, origins, directions, near, far, masks, i);
    traverse(tree, world, Goal.All, listAll);
  }
  writer.flush();
}

/** The ray forgets each hit once it is listed, so it never has a new one. */
function listAll(mesh: Tree, ray: Ray): false {
  stack.top = 0;
  for (let link = mesh.words[Header.Root]; link !== 0; link = stack.pop()) {
    if (link > 0) pushChildren(mesh, link, ray, stack);
    else listTriangles(mesh, ~link, ray);
  }
  return false;
}

function listTriangles({ words, floats }: Tree, leaf: number, ray: Ray): void {
  const { far } = ray;
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (
      triangle < 0 ||
      !mayHit(floats, corners, ray) ||
      !confirmHit(floats, corners, triangle, ray)
    )
      continue;
    listHit(ray, corners);
    ray.far = far;
    ray.triangle = -1;
  }
}

function listHit(ray: Ray, corners: number): void {
  const at = writer.append(HitRecord.Size),
    { words, floats } = writer.window;
  words[at + HitRecord.Ray] = rayNumber;
  floats[at + HitRecord.Distance] = ray.far;
  floats[at + HitRecord.WeightB] = ray.weightB;
  floats[at + HitRecord.WeightC] = ray.weightC;
  words[at + HitRecord.Instance] = ray.instance;
  words[at + HitRecord.Triangle] = ray.triangle;
  words[at + HitRecord.Corners] = corners;
  words[at + HitRecord.Support] = ray.support;
}

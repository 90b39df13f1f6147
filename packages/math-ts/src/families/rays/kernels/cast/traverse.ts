// One ray's way through a mesh's tree or a scene. In a scene it is turned into the space of each instance that it
// comes to. Its direction is turned with it and not made unit, so a distance means the same in both spaces.

import { Inverse, matrixOf, meshOf } from '../../../../bvh/instance.js';
import { BvhNode, Header } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Goal } from '../../layout.js';
import { Ray } from './ray.js';
import { boxesMet, entryInto } from './slabs.js';

/** Takes a ray through one mesh, and returns whether it has a new hit. */
export type MeshWalk = (mesh: Tree, ray: Ray) => boolean;

/** After every triangle, so that any one wins a tie against it. */
const LAST: number = 2 ** 30 - 1;

const local: Ray = /* @__PURE__ */ new Ray();
const inverse: Inverse = /* @__PURE__ */ new Inverse();
const stack: Stack = /* @__PURE__ */ new Stack();

/** The slack of the tests of boxes depends on the sign of t, so each half of a ray has a walk of its own. */
export function traverse(tree: Tree, ray: Ray, goal: Goal, walkMesh: MeshWalk): void {
  if (!ray.aim()) return;
  const { far } = ray;
  if (ray.near < 0) {
    ray.far = Math.min(far, 0);
    walkHalf(tree, ray, -1, goal, walkMesh);
    if (ray.triangle >= 0) return;
    ray.near = 0;
    ray.far = far;
  }
  if (far > 0) walkHalf(tree, ray, 1, goal, walkMesh);
}

function walkHalf(tree: Tree, ray: Ray, sign: 1 | -1, goal: Goal, walkMesh: MeshWalk): void {
  const { words } = tree;
  ray.look(sign);
  if (words[Header.IsScene] === 0) return void walkMesh(tree, ray);
  stack.top = 0;
  for (let link = words[Header.Root]; link !== 0; link = stack.popWithin(ray.far)) {
    if (link > 0) pushChildren(tree, link, ray, stack);
    else if (enterInstance(tree, ~link, ray, sign, walkMesh) && goal === Goal.Any) return;
  }
}

/** Those that the ray meets, with the nearest on top. */
export function pushChildren({ words, floats }: Tree, node: number, ray: Ray, onto: Stack): void {
  const bottom = onto.top;
  for (let lanes = boxesMet(floats, node, ray); lanes !== 0; lanes &= lanes - 1) {
    const slot = node + 31 - Math.clz32(lanes & -lanes);
    if (words[slot + BvhNode.Masks] & ray.mask)
      onto.insert(words[slot + BvhNode.Links], entryInto(floats, slot, ray), bottom);
  }
}

function enterInstance(
  scene: Tree,
  instance: number,
  ray: Ray,
  sign: 1 | -1,
  walkMesh: MeshWalk,
): boolean {
  inverse.invert(scene.floats, matrixOf(scene, instance));
  inverse.mapPoint(ray.origin, local.origin);
  inverse.mapDirection(ray.direction, local.direction);
  local.near = ray.near;
  local.far = Infinity;
  if (!local.aim()) return false;
  local.look(sign);
  local.far = ray.far;
  local.side = ray.side;
  local.instance = instance;
  // Of equal hits, the first instance's wins.
  if (instance < ray.instance) local.triangle = LAST;
  if (!walkMesh(meshOf(scene, instance), local)) return false;
  ray.far = local.far;
  ray.triangle = local.triangle;
  ray.weightB = local.weightB;
  ray.weightC = local.weightC;
  ray.instance = instance;
  return true;
}

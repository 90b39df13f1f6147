// One ray's way through a mesh's tree or a scene, from start to end. In a scene it is turned into the space of each
// instance that it comes to. Its direction is turned with it and not made unit, so a distance means the same in
// both spaces.

import { BvhNode } from '../../../../../math-ts/src/bvh/layout';
import { Goal, HitRecord } from '../../../../../math-ts/src/families/rays/layout';
import { Inverse, Scene } from '../../../bvh/instance';
import { ListWriter } from '../../../bvh/list-writer';
import { Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Ray } from './ray';
import { Sheared } from './screen-triangles';
import { Slabs, SLACK } from './slabs';

export class Rays {
  /** The record of the ray that {@link traverse} takes. */
  @inline static get world(): Ray {
    return changetype<Ray>(Walks.record(0));
  }

  @inline static get local(): Ray {
    return changetype<Ray>(Walks.record(1));
  }
}

/** For `Rays.world`, once it is aimed. `side` is as `Shared.Side`. */
export function traverse(tree: usize, goal: Goal, side: f64): void {
  const ray = Rays.world;
  if (!Scene.is(tree)) {
    walkMesh(tree, ray, goal, side);
    return;
  }
  ray.beginAt(tree);
  for (let link = nextLeaf(tree, ray); link != 0; link = nextLeaf(tree, ray))
    if (enterInstance(tree, ~link, goal, side) && goal == Goal.Any) return;
}

/** Returns whether the ray has a new hit. */
function enterInstance(scene: usize, instance: i32, goal: Goal, side: f64): bool {
  const ray = Rays.world,
    local = Rays.local;
  Inverse.invert(Scene.matrix(scene, instance));
  if (
    !local.aim(
      Inverse.mapPoint(ray.origin),
      Inverse.mapDirection(ray.direction),
      ray.near,
      Infinity,
    )
  )
    return false;
  local.shortenTo(ray.far);
  local.mask = -1;
  local.instance = instance;
  // Of equal hits, the first instance's wins.
  if (instance < ray.instance) local.triangle = i32.MAX_VALUE;
  if (!walkMesh(Scene.mesh(scene, instance), local, goal, side)) return false;
  ray.shortenTo(local.far);
  ray.dropBeyond(ray.end * (1 + SLACK));
  ray.triangle = local.triangle;
  ray.weightB = local.weightB;
  ray.weightC = local.weightC;
  ray.instance = instance;
  return true;
}

/** Returns whether the ray has a new hit. One that lists its hits forgets each at once. */
function walkMesh(mesh: usize, ray: Ray, goal: Goal, side: f64): bool {
  const before = ray.triangle,
    far = ray.far;
  ray.beginAt(mesh);
  for (let link = nextLeaf(mesh, ray); link != 0; link = nextLeaf(mesh, ray)) {
    ray.at = mesh + 4 * ~link;
    for (let lanes = Sheared.candidates(ray); lanes; lanes &= lanes - 1) {
      if (!confirmHit(ray, ctz(lanes), side)) continue;
      if (goal == Goal.Any) return true;
      if (goal == Goal.All) {
        listHit(ray, ~link + ctz(lanes));
        ray.far = far;
        ray.triangle = -1;
      } else {
        ray.shortenTo(ray.far);
        ray.dropBeyond(ray.end * (1 + SLACK));
      }
    }
  }
  return ray.triangle != before;
}

/** The link to the next leaf or instance whose box the ray meets, from the nearest on, or 0 after the last. */
function nextLeaf(tree: usize, ray: Ray): i32 {
  let link = ray.pop();
  while (link > 0) {
    const node = (ray.at = tree + 4 * link),
      entries = Slabs.entries(ray),
      isMissed = v128.or(f32x4.gt(entries, Slabs.exits(ray)), ray.isMaskedOut(ray.mask));
    const lanes = i32x4.bitmask(isMissed) ^ 0b1111;
    if (popcnt(lanes) == 1) link = load<i32>(node + 4 * ctz(lanes), 4 * BvhNode.Links);
    else {
      if (lanes) ray.pushNearestLast(entries, isMissed);
      link = ray.pop();
    }
  }
  return link;
}

function listHit(ray: Ray, corners: i32): void {
  const record = ListWriter.append(HitRecord.Size);
  store<u32>(record, Rays.world.number, 4 * HitRecord.Ray);
  store<f32>(record, ray.far, 4 * HitRecord.Distance);
  store<f32>(record, ray.weightB, 4 * HitRecord.WeightB);
  store<f32>(record, ray.weightC, 4 * HitRecord.WeightC);
  store<i32>(record, ray.instance, 4 * HitRecord.Instance);
  store<i32>(record, ray.triangle, 4 * HitRecord.Triangle);
  store<i32>(record, corners, 4 * HitRecord.Corners);
  store<i32>(record, ray.support, 4 * HitRecord.Support);
}

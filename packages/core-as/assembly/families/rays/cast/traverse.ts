// One ray's way through a mesh's tree or a scene, from start to end. It serves a ray that comes alone, and rays
// whose hits must be listed together.

import { BvhNode } from '../../../../../math-ts/src/bvh/layout';
import { Goal, HitRecord } from '../../../../../math-ts/src/families/rays/layout';
import { Scene } from '../../../bvh/instance';
import { ListWriter } from '../../../bvh/list-writer';
import { Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Instance } from './instances';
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
  const ray = Rays.world,
    local = Rays.local;
  ray.beginAt(tree);
  if (!Scene.is(tree)) return walkMesh(ray, goal, side);
  for (let link = nextLeaf(ray); link != 0; link = nextLeaf(ray)) {
    Instance.enter(tree, ~link, ray, local);
    walkMesh(local, goal, side);
    if (Instance.leave(ray, local) && goal == Goal.Any) return;
  }
}

/** A ray that lists its hits forgets each at once. */
function walkMesh(ray: Ray, goal: Goal, side: f64): void {
  const far = ray.far;
  for (let link = nextLeaf(ray); link != 0; link = nextLeaf(ray)) {
    ray.at = ray.tree + 4 * ~link;
    for (let lanes = Sheared.candidates(ray); lanes; lanes &= lanes - 1) {
      if (!confirmHit(ray, ctz(lanes), side)) continue;
      if (goal == Goal.Any) return;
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
}

/** The link to the next leaf or instance whose box the ray meets, from the nearest on, or 0 after the last. */
function nextLeaf(ray: Ray): i32 {
  const tree = ray.tree;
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

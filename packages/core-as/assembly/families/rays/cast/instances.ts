// A ray's way into an instance and out again. It is turned into the instance's space, in a second record. Its
// direction is turned with it and not made unit, so a distance means the same in both spaces.

import { Inverse, Scene } from '../../../bvh/instance';
import { Ray } from './ray';
import { SLACK } from './slabs';

/** After every triangle, so that any one wins a tie against it. */
const LAST: i32 = i32.MAX_VALUE;

export class Instance {
  /** Sets `local` at the root of the instance's mesh. */
  @inline static enter(scene: usize, instance: i32, ray: Ray, local: Ray): void {
    Inverse.invert(Scene.matrix(scene, instance));
    const canHit = local.aim(
      Inverse.mapPoint(ray.origin),
      Inverse.mapDirection(ray.direction),
      ray.near,
      Infinity,
    );
    local.shortenTo(ray.far);
    local.mask = -1;
    local.instance = instance;
    // Of equal hits, the first instance's wins.
    local.triangle = select(LAST, -1, instance < ray.instance);
    local.beginAt(Scene.mesh(scene, instance));
    if (!canHit) local.stop();
  }

  /** Gives the ray the hit that `local` found. False if there is none. */
  @inline static leave(ray: Ray, local: Ray): bool {
    if (u32(local.triangle) >= u32(LAST)) return false;
    ray.shortenTo(local.far);
    ray.dropBeyond(ray.end * (1 + SLACK));
    ray.triangle = local.triangle;
    ray.weightB = local.weightB;
    ray.weightC = local.weightC;
    ray.instance = local.instance;
    return true;
  }
}

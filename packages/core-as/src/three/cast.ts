// The core finds triangles in 32 bits. Whether each one is a hit within the limits is settled in 64, as three does.

import type { Bvh, RayCalls, RaySide, Scene, SceneHitLists } from '@eyespace/math-ts';
import { type Intersection, type Ray, type Sphere, Vector3 } from 'three';

/** Several times what rounding a ray to 32 bits can move it by, as a share of its numbers' size. */
const ROUNDING: number = 2 ** -20;

export interface Target {
  tree: Bvh | Scene;
  side: RaySide;
  /** Around all of it. */
  sphere: Sphere;
  /** The hit on a triangle that the core found, if it counts. A mesh's own tree has the instance 0. */
  confirm(triangle: number, instance: number): Intersection | undefined;
}

/** A ray in the target's space, whose direction is unit, and the part of it that counts. */
export interface Segment {
  ray: Ray;
  near: number;
  far: number;
}

const origin: Vector3 = /* @__PURE__ */ new Vector3();

export function cast(
  core: RayCalls,
  { tree, side, sphere, confirm }: Target,
  { ray, near, far }: Segment,
  isNearestEnough: boolean,
  hits: Intersection[],
): void {
  // Rounded as it is, a ray from far away could pass the whole target by.
  const skipped = Math.max(
      0,
      origin.subVectors(sphere.center, ray.origin).dot(ray.direction) - 2 * sphere.radius,
    ),
    size = ray.at(skipped, origin).length(),
    start = Math.max(0, near) - skipped,
    end = far - skipped,
    { direction } = ray;
  if (!(start <= end)) return;
  const rays = {
    origins: [origin.x, origin.y, origin.z],
    directions: [direction.x, direction.y, direction.z],
    near: start === Infinity ? start : start - ROUNDING * (size + Math.abs(start)),
    far: end + ROUNDING * (size + Math.abs(end)),
    side,
  };
  if (Number.isNaN(rays.near + size)) return;

  if (isNearestEnough) {
    const { triangles, instances } = core.intersectRays(tree as Scene, rays);
    if (triangles[0] < 0) return;
    const hit = confirm(triangles[0], instances?.[0] ?? 0);
    if (hit) return void hits.push(hit);
  }
  const { offsets, triangles, instances }: SceneHitLists = core.intersectRaysAll(
    tree as Scene,
    rays,
  );
  for (let i = 0; i < offsets[1]; i++) {
    const hit = confirm(triangles[i], instances?.[i] ?? 0);
    if (hit) hits.push(hit);
    if (hit && isNearestEnough) return;
  }
}

/** Of the hits from `first` on, leaves only the nearest. */
export function keepNearest(hits: Intersection[], first: number): void {
  while (hits.length > first + 1) {
    const hit = hits.pop() as Intersection;
    if (hit.distance < hits[first].distance) hits[first] = hit;
  }
}

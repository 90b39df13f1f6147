// A sphere around a mesh, so that a ray through a scene of many meshes passes most of them by at once.

import type { TreeBounds } from '@eyespace/math-ts';
import { Box3, type Matrix4, type Ray, type Sphere, Vector3 } from 'three';

const worldCenter: Vector3 = /* @__PURE__ */ new Vector3();

/** With nothing in the boxes, the radius is 0. */
export function enclose(boxes: readonly TreeBounds[], sphere: Sphere): void {
  const whole = new Box3();
  for (const { min, max } of boxes) whole.union(new Box3(new Vector3(...min), new Vector3(...max)));
  whole.getCenter(sphere.center);
  sphere.radius = whole.getSize(new Vector3()).length() / 2;
}

/** No matrix stretches by more than the root of this, sheared or not. */
export function squaredStretchOf({ elements: m }: Matrix4): number {
  let sum = 0;
  for (let at = 0; at < 12; at += 4)
    sum += m[at] * m[at] + m[at + 1] * m[at + 1] + m[at + 2] * m[at + 2];
  return sum;
}

export function mayMeet(worldRay: Ray, { center, radius }: Sphere, toWorld: Matrix4): boolean {
  const gapSquared = worldRay.distanceSqToPoint(worldCenter.copy(center).applyMatrix4(toWorld));
  return !(gapSquared > squaredStretchOf(toWorld) * radius * radius);
}

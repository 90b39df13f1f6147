// A sphere around a mesh, so that a ray through a scene of many meshes passes most of them by at once.

import { type Matrix4, type Ray, type Sphere, Vector3 } from 'three';

const worldCenter: Vector3 = /* @__PURE__ */ new Vector3();

/** In one pass, since it runs at every refit. A NaN is left out. */
export function enclose(positions: Float32Array, sphere: Sphere): void {
  // prettier-ignore
  let left = Infinity, right = -Infinity, bottom = Infinity, top = -Infinity, back = Infinity, front = -Infinity;
  for (let at = 0; at < positions.length; at += 3) {
    // prettier-ignore
    const x = positions[at], y = positions[at + 1], z = positions[at + 2];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
    if (z < back) back = z;
    if (z > front) front = z;
  }
  sphere.radius = Math.hypot(right - left, top - bottom, front - back) / 2;
  if (sphere.radius < Infinity)
    sphere.center.set(left + right, bottom + top, back + front).multiplyScalar(0.5);
  else sphere.set(sphere.center.setScalar(0), Infinity);
}

export function mayMeet(worldRay: Ray, { center, radius }: Sphere, toWorld: Matrix4): boolean {
  // No matrix stretches by more than this, sheared or not.
  const m = toWorld.elements;
  let stretchSquared = 0;
  for (let at = 0; at < 12; at += 4) stretchSquared += m[at] ** 2 + m[at + 1] ** 2 + m[at + 2] ** 2;
  const gapSquared = worldRay.distanceSqToPoint(worldCenter.copy(center).applyMatrix4(toWorld));
  return !(gapSquared > stretchSquared * radius * radius);
}

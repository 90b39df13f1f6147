import {
  type Intersection,
  Matrix4,
  type Mesh,
  Ray,
  type Raycaster,
  Triangle,
  Vector2,
  Vector3,
} from 'three';
import type { SideTree } from './mesh-trees.js';
import { faceIn, vertexAt } from './spans.js';

/** Several times the rounding of a distance that has been through a matrix and its inverse, in 64 bits. */
const LIMIT_MARGIN: number = 2 ** -46;

const toLocal: Matrix4 = /* @__PURE__ */ new Matrix4();
const localRay: Ray = /* @__PURE__ */ new Ray();
const corners: Triangle = /* @__PURE__ */ new Triangle();
const offset: Vector3 = /* @__PURE__ */ new Vector3();

/**
 * Where a ray meets the plane of one of a tree's triangles, with the fields that `Mesh.raycast` gives a hit, or
 * `undefined` if that is outside the raycaster's limits.
 */
export function describeHit(
  mesh: Mesh,
  toWorld: Matrix4,
  { owner: { positions, firstVertex }, spans }: SideTree,
  triangle: number,
  { ray, near, far }: Raycaster,
): Intersection | undefined {
  const { firstCorner, materialIndex } = faceIn(spans, triangle);
  const a = vertexAt(mesh, firstCorner),
    b = vertexAt(mesh, firstCorner + 1),
    c = vertexAt(mesh, firstCorner + 2);
  corners.a.fromArray(positions, 3 * (a - firstVertex));
  corners.b.fromArray(positions, 3 * (b - firstVertex));
  corners.c.fromArray(positions, 3 * (c - firstVertex));
  localRay.copy(ray).applyMatrix4(toLocal.copy(toWorld).invert());

  const faceNormal = corners.getNormal(new Vector3()),
    t =
      offset.subVectors(corners.a, localRay.origin).dot(faceNormal) /
      localRay.direction.dot(faceNormal);
  if (!(t >= 0 && t < Infinity)) return undefined;
  const point = localRay.at(t, new Vector3()),
    barycoord = new Vector3();
  corners.getBarycoord(point, barycoord);
  const distance = ray.origin.distanceTo(point.applyMatrix4(toWorld));
  if (distance < near * (1 - LIMIT_MARGIN) || distance > far * (1 + LIMIT_MARGIN)) return undefined;

  const hit: Intersection = {
    distance,
    point,
    object: mesh,
    face: { a, b, c, normal: faceNormal, materialIndex },
    barycoord,
    faceIndex: Math.floor(firstCorner / 3),
  };
  const { uv, uv1, normal } = mesh.geometry.attributes;
  if (uv) hit.uv = Triangle.getInterpolatedAttribute(uv, a, b, c, barycoord, new Vector2());
  if (uv1) hit.uv1 = Triangle.getInterpolatedAttribute(uv1, a, b, c, barycoord, new Vector2());
  if (normal) {
    hit.normal = Triangle.getInterpolatedAttribute(normal, a, b, c, barycoord, new Vector3());
    if (hit.normal.dot(localRay.direction) > 0) hit.normal.negate();
  }
  return hit;
}

import { type Intersection, type Mesh, type Ray, Triangle, Vector2, Vector3 } from 'three';
import { type Face, vertexAt } from './spans.js';

/** Where a ray in the mesh's own space meets a face. */
export interface FaceHit {
  face: Face;
  triangle: Triangle;
  /** Along the ray. */
  t: number;
}

export function triangleOf(mesh: Mesh, positions: Float32Array, face: Face): Triangle {
  const [a, b, c] = verticesOf(mesh, face).map((i) => new Vector3().fromArray(positions, 3 * i));
  return new Triangle(a, b, c);
}

function verticesOf(mesh: Mesh, { firstCorner }: Face): number[] {
  return [0, 1, 2].map((k) => vertexAt(mesh, firstCorner + k));
}

/** The hit with the fields that `Mesh.raycast` gives it. */
export function describeHit(
  mesh: Mesh,
  worldRay: Ray,
  localRay: Ray,
  { face, triangle, t }: FaceHit,
): Intersection<Mesh> {
  const localPoint = localRay.at(t, new Vector3()),
    point = localPoint.clone().applyMatrix4(mesh.matrixWorld),
    barycoord = new Vector3();
  triangle.getBarycoord(localPoint, barycoord);
  const [a, b, c] = verticesOf(mesh, face),
    { materialIndex, firstCorner } = face;
  const hit: Intersection<Mesh> = {
    distance: worldRay.origin.distanceTo(point),
    point,
    object: mesh,
    face: { a, b, c, normal: triangle.getNormal(new Vector3()), materialIndex },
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

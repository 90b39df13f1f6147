// Shape queries by three-mesh-bvh's `shapecast`, with callbacks that are made once and allocate nothing. Where a
// node lies wholly inside the shape, its range of triangles is taken with no further test.

import type { Mesh, Overlaps } from '@eyespace/core-as';
import type { Box3, Plane, Vector3 } from 'three';
import type { ExtendedTriangle, ShapecastIntersection } from 'three-mesh-bvh';
import { loadTrees, type Tree } from './mesh-bvh.js';
import { loadThree, loadThreeMeshBvh } from './peers.js';

export interface Shape {
  /** Makes it query i. */
  load(i: number): void;
  meets(box: Box3): boolean;
  holds(box: Box3): boolean;
  touches(triangle: ExtendedTriangle): boolean;
}

export interface PeerOverlaps {
  run(): void;
  /** With the triangles' numbers as the mesh has them, and not as the peer has sorted them. */
  overlaps(): Overlaps;
}

export async function sphereShape(spheres: Float32Array): Promise<Shape> {
  const { Vector3 } = await loadThree(),
    [centre, place] = [new Vector3(), new Vector3()];
  let squared = 0;
  return {
    load(i) {
      centre.fromArray(spheres, 4 * i);
      squared = spheres[4 * i + 3] ** 2;
    },
    meets: (box) => box.clampPoint(centre, place).distanceToSquared(centre) <= squared,
    holds: ({ min, max }) =>
      Math.max(centre.x - min.x, max.x - centre.x) ** 2 +
        Math.max(centre.y - min.y, max.y - centre.y) ** 2 +
        Math.max(centre.z - min.z, max.z - centre.z) ** 2 <=
      squared,
    touches(triangle) {
      triangle.closestPointToPoint(centre, place);
      return place.distanceToSquared(centre) <= squared;
    },
  };
}

export async function boxShape(boxes: Float32Array): Promise<Shape> {
  const own = new (await loadThree()).Box3();
  return {
    load(i) {
      own.min.fromArray(boxes, 6 * i);
      own.max.fromArray(boxes, 6 * i + 3);
    },
    meets: (box) => own.intersectsBox(box),
    holds: (box) => own.containsBox(box),
    touches: (triangle) => own.intersectsTriangle(triangle),
  };
}

export async function frustumShape(matrix: Float32Array): Promise<Shape> {
  const { Frustum, Matrix4, Vector3 } = await loadThree(),
    frustum = new Frustum(),
    clipMatrix = new Matrix4(),
    corner = new Vector3(),
    polygons = [0, 1].map(() => Array.from({ length: 12 }, () => new Vector3()));
  const holds = ({ min, max }: Box3): boolean => {
    for (const plane of frustum.planes) {
      const { x, y, z } = plane.normal;
      corner.set(x > 0 ? min.x : max.x, y > 0 ? min.y : max.y, z > 0 ? min.z : max.z);
      if (plane.distanceToPoint(corner) < 0) return false;
    }
    return true;
  };
  function touches({ a, b, c }: ExtendedTriangle): boolean {
    let isCut = false;
    for (const plane of frustum.planes) {
      const inFront =
        +(plane.distanceToPoint(a) >= 0) +
        +(plane.distanceToPoint(b) >= 0) +
        +(plane.distanceToPoint(c) >= 0);
      if (inFront === 0) return false;
      isCut ||= inFront < 3;
    }
    if (!isCut || frustum.containsPoint(a) || frustum.containsPoint(b) || frustum.containsPoint(c))
      return true;
    polygons[0][0].copy(a);
    polygons[0][1].copy(b);
    polygons[0][2].copy(c);
    let length = 3;
    for (let i = 0; i < 6 && length > 0; i++)
      length = clip(polygons[i & 1], length, frustum.planes[i], polygons[~i & 1]);
    return length > 0;
  }
  return {
    load: () => void frustum.setFromProjectionMatrix(clipMatrix.fromArray(matrix)),
    meets: (box) => frustum.intersectsBox(box),
    holds,
    touches,
  };
}

function clip(from: Vector3[], length: number, plane: Plane, to: Vector3[]): number {
  let kept = 0;
  for (let i = 0; i < length; i++) {
    const next = from[(i + 1) % length],
      here = plane.distanceToPoint(from[i]),
      there = plane.distanceToPoint(next);
    if (here >= 0) to[kept++].copy(from[i]);
    if (here * there < 0) to[kept++].lerpVectors(from[i], next, here / (here - there));
  }
  return kept;
}

export async function peerOverlaps(
  tree: Tree,
  mesh: Mesh,
  shape: Shape,
  count: number,
): Promise<PeerOverlaps> {
  const { CONTAINED, ExtendedTriangle, INTERSECTED, NOT_INTERSECTED } = await loadThreeMeshBvh(),
    bvh = (await loadTrees(tree)).build(mesh),
    offsets = new Uint32Array(count + 1),
    triangles = new Int32Array(mesh.indices.length / 3 + 4096 * count);
  const { positions } = mesh,
    indices = bvh.geometry.index?.array ?? [],
    triangle = new ExtendedTriangle();
  function triangleAt(i: number): ExtendedTriangle {
    triangle.a.fromArray(positions, 3 * indices[3 * i]);
    triangle.b.fromArray(positions, 3 * indices[3 * i + 1]);
    triangle.c.fromArray(positions, 3 * indices[3 * i + 2]);
    triangle.needsUpdate = true;
    return triangle;
  }
  let length = 0;
  const callbacks = {
    intersectsBounds(box: Box3): ShapecastIntersection {
      if (!shape.meets(box)) return NOT_INTERSECTED;
      return shape.holds(box) ? CONTAINED : INTERSECTED;
    },
    // With no `intersectsTriangle`, the peer does not read the corners of a range that is contained.
    intersectsRange(first: number, rangeLength: number, isContained: boolean): boolean {
      for (let i = first; i < first + rangeLength; i++)
        if (isContained || shape.touches(triangleAt(i))) triangles[length++] = i;
      return false;
    },
  };
  return {
    run() {
      length = 0;
      for (let i = 0; i < count; i++) {
        shape.load(i);
        bvh.shapecast(callbacks);
        offsets[i + 1] = length;
      }
    },
    overlaps: () => ({
      offsets,
      triangles: inMeshOrder(indices, mesh, triangles.subarray(0, length)),
    }),
  };
}

/** No two of the teapot's triangles have the same three vertex numbers. */
function inMeshOrder(
  sorted: ArrayLike<number>,
  { indices }: Mesh,
  triangles: Int32Array,
): Int32Array {
  const keyOf = (corners: ArrayLike<number>, i: number): string =>
      `${corners[3 * i]} ${corners[3 * i + 1]} ${corners[3 * i + 2]}`,
    numbers = new Map(Array.from({ length: indices.length / 3 }, (_, i) => [keyOf(indices, i), i]));
  return triangles.map((i) => numbers.get(keyOf(sorted, i)) ?? -1);
}

/** Returns a function that writes each segment's distance from the mesh, or `Infinity` beyond `maxDistance`. */
export async function peerSegments(
  tree: Tree,
  mesh: Mesh,
  segments: Float32Array,
  maxDistance: number,
): Promise<() => Float32Array> {
  const { Box3, Line3, Ray, Vector3 } = await loadThree(),
    bvh = (await loadTrees(tree)).build(mesh),
    distances = new Float32Array(segments.length / 6),
    [line, bounds, ray] = [new Line3(), new Box3(), new Ray()],
    [onTriangle, onLine] = [new Vector3(), new Vector3()];
  let least = 0;
  const callbacks = {
    boundsTraverseOrder: ({ min, max }: Box3): number =>
      Math.max(0, min.x - bounds.max.x, bounds.min.x - max.x) ** 2 +
      Math.max(0, min.y - bounds.max.y, bounds.min.y - max.y) ** 2 +
      Math.max(0, min.z - bounds.max.z, bounds.min.z - max.z) ** 2,
    intersectsBounds: (_box: Box3, _isLeaf: boolean, squared: number = 0): boolean =>
      squared <= least * least,
    intersectsTriangle(triangle: ExtendedTriangle): boolean {
      // `closestPointToSegment` does not see a segment that pierces.
      const pierced = ray.intersectTriangle(triangle.a, triangle.b, triangle.c, false, onLine);
      if (pierced && pierced.distanceToSquared(line.start) <= line.distanceSq()) least = 0;
      else least = Math.min(least, triangle.closestPointToSegment(line, onTriangle, onLine));
      return least === 0;
    },
  };
  return () => {
    for (let i = 0; i < distances.length; i++) {
      ray.origin.copy(line.start.fromArray(segments, 6 * i));
      ray.lookAt(line.end.fromArray(segments, 6 * i + 3));
      bounds.makeEmpty().expandByPoint(line.start).expandByPoint(line.end);
      least = maxDistance;
      bvh.shapecast(callbacks);
      distances[i] = least < maxDistance ? least : Infinity;
    }
    return distances;
  };
}

// Shapes near the teapot's surface, and plain tests of one triangle against each, in doubles.

import { mat4, type Mesh, vec3 } from '@eyespace/core-as';
import { itemOf, randomFloats, tabulate } from './inputs.js';

type Point = number[];

/** Brute force looks at every triangle, so this many queries are checked. */
export const CHECKED_SHAPES: number = 40;

export const RADIUS: number = 0.2;
export const MAX_DISTANCE: number = 0.15;

/** Each within `spread` of a random vertex, along every axis. */
function placesNear({ positions }: Mesh, count: number, spread: number): Float32Array {
  const choices = randomFloats(41, count, 0, positions.length / 3 - 1);
  return randomFloats(42, 3 * count, -spread, spread).map(
    (offset, i) => positions[3 * Math.floor(choices[Math.floor(i / 3)]) + (i % 3)] + offset,
  );
}

export function spheresNear(mesh: Mesh, count: number): Float32Array {
  const centres = placesNear(mesh, count, 0.1);
  return tabulate(count, 4, (i) => [...itemOf(centres, 3, i), RADIUS]);
}

export function boxesNear(mesh: Mesh, count: number): Float32Array {
  const centres = placesNear(mesh, count, 0.1);
  return tabulate(count, 6, (i) =>
    [-RADIUS, RADIUS].flatMap((step) => [...itemOf(centres, 3, i)].map((x) => x + step)),
  );
}

/** About 0.2 long. Most come within `MAX_DISTANCE` of the mesh, and some pierce it. */
export function segmentsNear(mesh: Mesh, count: number): Float32Array {
  const starts = placesNear(mesh, count, 0.2),
    ends = randomFloats(43, 3 * count, -0.2, 0.2).map((step, i) => starts[i] + step);
  return tabulate(count, 6, (i) => [...itemOf(starts, 3, i), ...itemOf(ends, 3, i)]);
}

/** A camera's frustum, narrowed to a part of its picture that holds a third of the teapot's triangles. */
export const MARQUEE: Float32Array = /* @__PURE__ */ (() =>
  mat4.multiply(
    mat4.frustum(-0.028, 0.2, -0.09, 0.13, 1, 50),
    mat4.lookAt([3, -10, 5], [0, 0, 1.5], [0, 0, 1]),
  ))();

/** Each triangle's number and corners, unless they are all farther than `reach` from `place` along an axis. */
export function trianglesNear(
  { positions, indices }: Mesh,
  place: ArrayLike<number>,
  reach: number,
): [number, Point[]][] {
  const found: [number, Point[]][] = [];
  for (let at = 0; at < indices.length; at += 3) {
    const isNear = [0, 1, 2].every((k) => {
      const offsets = [0, 1, 2].map((corner) => positions[3 * indices[at + corner] + k] - place[k]);
      return Math.min(...offsets) <= reach && Math.max(...offsets) >= -reach;
    });
    if (isNear)
      found.push([
        at / 3,
        [0, 1, 2].map((corner) => [...itemOf(positions, 3, indices[at + corner])]),
      ]);
  }
  return found;
}

const minus = (a: Point, b: Point): Point => vec3.subtract(a, b, [] as Point);
const cross = (a: Point, b: Point): Point => vec3.cross(a, b, [] as Point);
const between = (a: Point, b: Point, t: number): Point => a.map((x, k) => x + t * (b[k] - x));

export function distanceToPoint(corners: Point[], point: Point): number {
  const normal = cross(minus(corners[1], corners[0]), minus(corners[2], corners[0]));
  let toEdges = Infinity,
    isOver = true;
  corners.forEach((from, i) => {
    const to = corners[(i + 1) % 3],
      [edge, way] = [minus(to, from), minus(point, from)],
      share = Math.min(1, Math.max(0, vec3.dot(way, edge) / vec3.dot(edge, edge) || 0));
    toEdges = Math.min(toEdges, vec3.distance(between(from, to, share), point));
    isOver &&= vec3.dot(cross(edge, way), normal) > 0;
  });
  return isOver
    ? Math.abs(vec3.dot(minus(point, corners[0]), normal)) / Math.hypot(...normal)
    : toEdges;
}

/** By ternary search, since the distance is convex along the segment. */
export function distanceToSegment(corners: Point[], start: Point, end: Point): number {
  const at = (t: number): number => distanceToPoint(corners, between(start, end, t));
  let [low, high] = [0, 1];
  while (high - low > 1e-7) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

/** Whether anything is left of a triangle in front of all of these planes, a b c d. */
export function survives(corners: Point[], planes: Point[]): boolean {
  const clip = (polygon: Point[], plane: Point): Point[] =>
    polygon.flatMap((from, i) => {
      const to = polygon[(i + 1) % polygon.length],
        [here, there] = [from, to].map((point) => vec3.dot(plane, point) + plane[3]);
      return [
        ...(here >= 0 ? [from] : []),
        ...(here * there < 0 ? [between(from, to, here / (here - there))] : []),
      ];
    });
  return planes.reduce(clip, corners).length > 0;
}

export function planesOfBox(box: Float32Array): Point[] {
  return [0, 1, 2].flatMap((k) => [
    [0, 0, 0, -box[k]].with(k, 1),
    [0, 0, 0, box[k + 3]].with(k, -1),
  ]);
}

export function planesOfFrustum(m: Float32Array): Point[] {
  return [0, 1, 2].flatMap((row) =>
    [1, -1].map((sign) => [0, 4, 8, 12].map((column) => m[column + 3] + sign * m[column + row])),
  );
}

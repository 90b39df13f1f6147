// The closest place on the teapot to points in and around it.

import { type Mesh, vec3 } from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { eachTree, loadTrees } from '../contenders/mesh-bvh.js';
import { itemOf } from '../job/inputs.js';
import { defineWorkload, type Trial, type Workload } from '../job/workload.js';
import { incoherentRays, teapotOf } from '../job/teapot-rays.js';

/** Brute force measures every triangle for a point, so this many points are checked. */
const CHECKED: number = 100;

type Point = number[];
const between = (from: Point, to: Point): Point => vec3.subtract<Point>(to, from, []);

function distanceToEdge(p: Point, a: Point, b: Point): number {
  const edge = between(a, b),
    share = vec3.dot(between(a, p), edge) / vec3.dot(edge, edge);
  return vec3.distance(p, vec3.lerp<Point>(a, b, Math.min(1, Math.max(0, share || 0)), []));
}

/** To its plane if the point is on the inner side of every edge, and otherwise to the nearest edge. */
function distanceToTriangle(p: Point, corners: Point[]): number {
  const [a, b, c] = corners,
    normal = vec3.cross<Point>(between(a, b), between(a, c), []),
    edges = corners.map((from, k) => [from, corners[(k + 1) % 3]]);
  const isOver = edges.every(
    ([from, to]) =>
      vec3.dot(vec3.cross<Point>(between(from, to), between(from, p), []), normal) > 0,
  );
  if (isOver) return Math.abs(vec3.dot(between(a, p), normal)) / vec3.length(normal);
  return Math.min(...edges.map(([from, to]) => distanceToEdge(p, from, to)));
}

function bruteForce({ positions, indices }: Mesh, points: Float32Array): Float32Array {
  const triangles = Array.from({ length: indices.length / 3 }, (_, i) => {
    const corners = [0, 1, 2].map((k) => [...itemOf(positions, 3, indices[3 * i + k])]);
    return { corners, reach: Math.max(...corners.map((each) => vec3.distance(each, corners[0]))) };
  });
  return new Float32Array(Math.min(CHECKED, points.length / 3)).map((_, i) => {
    const p = [...itemOf(points, 3, i)];
    let least = Infinity;
    for (const { corners, reach } of triangles)
      if (vec3.distance(p, corners[0]) - reach < least)
        least = Math.min(least, distanceToTriangle(p, corners));
    return least;
  });
}

export const closestPoints: Workload = defineWorkload({
  id: 'closest-points',
  title: 'Closest point on the 32-segment teapot',
  unit: 'points',
  size: 2_000,
  rivals: eachTree(() => ''),
  create(count) {
    const mesh = teapotOf(32),
      points = incoherentRays(count).origins;
    return {
      items: count,
      bytes: 32 * count,
      reference: () => bruteForce(mesh, points),
      contenders: {
        ...coreContenders(
          (core, { copy, out }) => {
            const bvh = core.buildBvh(mesh.positions, mesh.indices),
              input = copy(points);
            const found = out(({ alloc }) => ({
              distances: alloc(Float32Array, count),
              triangles: alloc(Int32Array, count),
              points: alloc(Float32Array, 3 * count),
            }));
            return () => core.closestPoints(bvh, input, undefined, found);
          },
          ({ distances }) => distances.subarray(0, CHECKED),
        ),
        ...eachTree((tree) => async (): Promise<Trial> => {
          const peer = await loadTrees(tree),
            bvh = peer.build(mesh),
            distances = new Float32Array(count);
          return {
            run: () => peer.measure(bvh, points, distances),
            output: () => distances.subarray(0, CHECKED),
          };
        }),
      },
    };
  },
});

// The mesh and the rays that the workloads of the ray family share, and the right answers for them.

import { createCore, type Mesh, teapot } from '@eyespace/core-as';
import { itemOf, randomFloats } from './inputs.js';

export interface RayBatch {
  origins: Float32Array;
  directions: Float32Array;
}

/** Brute force takes 65,536 tests a ray, so this many of them are checked. */
export const CHECKED: number = 300;

export const teapotOf = (segments: number): Mesh =>
  createCore({ backend: 'ts' }).tessellatePatches(teapot(), { segments });

/** Each from a random point around the teapot, towards a random point in its box. Directions are unit. */
export function incoherentRays(count: number): RayBatch {
  const centre = [0.2, 0, 1.6],
    half = [3.2, 2, 1.6];
  const origins = randomFloats(1, 3 * count, -5, 5).map((value, i) => centre[i % 3] + value);
  const toward = randomFloats(2, 3 * count, -1, 1).map(
    (value, i) => centre[i % 3] + half[i % 3] * value - origins[i],
  );
  return {
    origins,
    directions: toward.map(
      (value, i) => value / Math.hypot(...toward.subarray(i - (i % 3), i - (i % 3) + 3)),
    ),
  };
}

/** The distance to each of the first rays' nearest hit. A miss is 0. */
export function bruteForce(mesh: Mesh, { origins, directions }: RayBatch): Float32Array {
  const distances = new Float32Array(Math.min(CHECKED, origins.length / 3));
  return checkedPart(
    distances.map((_, ray) =>
      nearestHit(mesh, itemOf(origins, 3, ray), itemOf(directions, 3, ray)),
    ),
  );
}

/** Möller and Trumbore's test of every triangle, in doubles. */
export function nearestHit(
  { positions: p, indices }: Mesh,
  [ox, oy, oz]: Iterable<number>,
  [dx, dy, dz]: Iterable<number>,
): number {
  let nearest = Infinity;
  for (let i = 0; i < indices.length; i += 3) {
    const a = 3 * indices[i],
      b = 3 * indices[i + 1],
      c = 3 * indices[i + 2];
    // prettier-ignore
    const ex = p[b] - p[a], ey = p[b + 1] - p[a + 1], ez = p[b + 2] - p[a + 2],
      fx = p[c] - p[a], fy = p[c + 1] - p[a + 1], fz = p[c + 2] - p[a + 2],
      sx = ox - p[a], sy = oy - p[a + 1], sz = oz - p[a + 2];
    const hx = dy * fz - dz * fy,
      hy = dz * fx - dx * fz,
      hz = dx * fy - dy * fx;
    const qx = sy * ez - sz * ey,
      qy = sz * ex - sx * ez,
      qz = sx * ey - sy * ex;
    const k = 1 / (ex * hx + ey * hy + ez * hz);
    const u = k * (sx * hx + sy * hy + sz * hz),
      v = k * (dx * qx + dy * qy + dz * qz),
      t = k * (fx * qx + fy * qy + fz * qz);
    if (u >= 0 && v >= 0 && u + v <= 1 && t >= 0 && t < nearest) nearest = t;
  }
  return nearest;
}

export const checkedPart = (distances: Float32Array): Float32Array =>
  distances.slice(0, CHECKED).map((t) => (t < Infinity ? t : 0));

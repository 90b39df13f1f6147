// Patches cut for the camera's view, and the uniform grid that they are measured against.

import { type Core, type PatchPlan, segmentsForTolerance } from '@eyespace/core-as';
import type { Part } from './part.js';
import type { Transforms } from './transforms.js';

/** What an adaptive mesh is made for. */
export interface Sight {
  transforms: Transforms;
  /** In CSS pixels, so that a link shows the same mesh on a denser screen. */
  width: number;
  height: number;
}

export function planFor(
  core: Core,
  points: Float32Array,
  tolerance: number,
  { transforms, width, height }: Sight,
  maxTriangles: number,
  uvs: boolean,
): PatchPlan {
  return core.planPatches(points, {
    tolerance,
    uvs,
    mvp: transforms.mvp,
    viewport: [0, 0, width, height],
    maxTriangles: Math.max(maxTriangles, points.length / 24),
  });
}

/** The triangles of the grid that `segmentsForTolerance` gives for these pixels, at the nearest vertex in view. */
export function uniformTriangles(
  points: Float32Array,
  { mesh: { positions }, vertexCount }: Part,
  tolerance: number,
  { transforms: { mvp: m }, width, height }: Sight,
): number | undefined {
  let nearest = Infinity;
  for (let at = 0; at < 3 * vertexCount; at += 3) {
    const clip = (row: number): number =>
      m[row] * positions[at] +
      m[row + 4] * positions[at + 1] +
      m[row + 8] * positions[at + 2] +
      m[row + 12];
    const w = clip(3);
    if (w < nearest && Math.max(Math.abs(clip(0)), Math.abs(clip(1)), Math.abs(clip(2))) <= w)
      nearest = w;
  }
  const pixelsPerUnit =
    Math.max(width * Math.hypot(m[0], m[4], m[8]), height * Math.hypot(m[1], m[5], m[9])) /
    (2 * nearest);
  const distance = tolerance / pixelsPerUnit;
  if (!(distance > 0 && distance < Infinity)) return undefined;
  return (points.length / 24) * segmentsForTolerance(points, distance) ** 2;
}

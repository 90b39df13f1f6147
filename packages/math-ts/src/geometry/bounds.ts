import type { Batch } from '../data/arrays.js';
import { checkFloats } from '../checks/batches.js';

/** An axis-aligned box, and a sphere about its centre, that each hold a set of points. */
export interface Bounds {
  min: [x: number, y: number, z: number];
  max: [x: number, y: number, z: number];
  center: [x: number, y: number, z: number];
  /** The distance from `center` to the farthest point. */
  radius: number;
}

/**
 * The bounds of packed x y z points. Points that are not finite are left out. With no points, `min`
 * is +∞ and `max` is −∞, and the sphere is the origin.
 *
 * @throws `TypeError` or `RangeError` unless `positions` holds whole points.
 */
export function bounds(positions: Batch): Bounds {
  const points = checkFloats('bounds', 'positions', positions, 3);
  const min: Bounds['min'] = [Infinity, Infinity, Infinity];
  const max: Bounds['max'] = [-Infinity, -Infinity, -Infinity];
  for (let i = 0; i < points.length; i += 3) {
    if (!Number.isFinite(points[i] + points[i + 1] + points[i + 2])) continue;
    for (let k = 0; k < 3; k++) {
      if (points[i + k] < min[k]) min[k] = points[i + k];
      if (points[i + k] > max[k]) max[k] = points[i + k];
    }
  }
  const center: Bounds['center'] = [0, 0, 0];
  for (let k = 0; k < 3; k++) if (min[k] <= max[k]) center[k] = (min[k] + max[k]) / 2;
  let farthest = 0;
  for (let i = 0; i < points.length; i += 3) {
    const squared =
      (points[i] - center[0]) ** 2 +
      (points[i + 1] - center[1]) ** 2 +
      (points[i + 2] - center[2]) ** 2;
    if (squared > farthest && squared < Infinity) farthest = squared;
  }
  return { min, max, center, radius: Math.sqrt(farthest) };
}

// Filip, Magedson and Markot (1986): over a right triangle with legs 1/n in (u, v), a surface stays
// within (Muu + 2·Muv + Mvv) / 8n² of the flat triangle, where each M bounds a second derivative. A
// Bézier patch's derivatives lie in the hulls of its differenced control points, which gives the Ms.

import type { Batch } from '../data/arrays.js';
import { checkFinite, checkPositive } from '../checks/options.js';
import { checkFloats } from '../checks/batches.js';

/**
 * A `segments` for `core.tessellatePatches` that keeps every point of the mesh within `distance` of
 * the surface, f32 rounding aside. It is a proven bound, so fewer segments often do. It may be more
 * than the mesh limit allows.
 *
 * @param controlPoints - 16 x y z points for each patch, u fastest.
 * @throws `RangeError` unless `distance` is above 0 and the control points are finite.
 * @example core.tessellatePatches(patches, { segments: segmentsForTolerance(patches, 0.001) })
 */
export function segmentsForTolerance(controlPoints: Batch, distance: number): number {
  const call = 'segmentsForTolerance';
  const points = checkFloats(call, 'controlPoints', controlPoints, 48);
  checkPositive(call, 'distance', distance);
  let bend = 0;
  for (let patch = 0; patch < points.length; patch += 48) {
    const uu = 6 * largestDifference(points, patch, 2, 4, 3, 3);
    const uv = 9 * largestDifference(points, patch, 3, 3, 3, 12);
    const vv = 6 * largestDifference(points, patch, 4, 2, 12, 12);
    bend = Math.max(bend, uu + 2 * uv + vv);
  }
  checkFinite(call, 'every control point', bend);
  return Math.max(1, Math.ceil(Math.sqrt(bend / (8 * distance))));
}

/** The longest second difference, by steps of `a` and then `b` numbers, from a grid of starting points. */
function largestDifference(
  points: Batch,
  patch: number,
  columns: number,
  rows: number,
  a: number,
  b: number,
): number {
  let largest = 0;
  for (let n = 0; n < columns * rows; n++) {
    const start = patch + 12 * Math.floor(n / columns) + 3 * (n % columns);
    let squared = 0;
    for (let k = start; k < start + 3; k++)
      squared += (points[k + a + b] - points[k + a] - points[k + b] + points[k]) ** 2;
    largest = Math.max(largest, squared);
  }
  return Math.sqrt(largest);
}

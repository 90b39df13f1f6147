// Between points and window coordinates: pixels from the bottom left, and depth from 0 to 1.

import { checkArrays } from '../../checks/arrays.js';
import { checkVector } from '../../checks/options.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import { set3, type Destination, type Numbers } from '../destination.js';
import { invert } from '../mat4/algebra.js';
import { transformMat4 } from './algebra.js';

/** A w that is this small a share of its terms is their rounding, and stands for zero. */
const ROUNDING: number = 2 ** -46;

/**
 * A point's window coordinates, as `gluProject`: pixels from the bottom left, and depth from 0 to 1.
 *
 * @param viewport - `[x, y, width, height]` in pixels.
 * @throws `TypeError` or `RangeError` if the viewport is not four finite numbers.
 */
export function project<T extends Destination = Float32Array>(
  point: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: T,
): NoInfer<T> {
  checkVector('vec3.project', 'viewport', viewport, 4);
  return toWindow(point, mvp, viewport, -1, dst);
}

/** {@link project} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
export function projectZO<T extends Destination = Float32Array>(
  point: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: T,
): NoInfer<T> {
  checkVector('vec3.projectZO', 'viewport', viewport, 4);
  return toWindow(point, mvp, viewport, 0, dst);
}

/**
 * The point that {@link project} sends to these window coordinates, as `gluUnProject`.
 *
 * @returns `null`, with `dst` untouched, if `mvp` is singular, the viewport has no area, or the point
 *   is at infinity, as it is on an infinite far plane.
 * @throws `TypeError` or `RangeError` if the viewport is not four finite numbers.
 */
export function unproject<T extends Destination = Float32Array>(
  window: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: T,
): NoInfer<T> | null {
  checkVector('vec3.unproject', 'viewport', viewport, 4);
  return fromWindow(window, mvp, viewport, -1, dst);
}

/** {@link unproject} for a matrix with clip depth 0..1: it undoes {@link projectZO} and `projectPointsZO`. */
export function unprojectZO<T extends Destination = Float32Array>(
  window: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: T,
): NoInfer<T> | null {
  checkVector('vec3.unprojectZO', 'viewport', viewport, 4);
  return fromWindow(window, mvp, viewport, 0, dst);
}

function toWindow<T extends Destination>(
  point: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  lowest: LowestDepth,
  dst: T | undefined,
): T {
  const [x, y, z] = transformMat4(point, mvp, [0, 0, 0]);
  return set3(
    dst,
    viewport[0] + (viewport[2] * (x + 1)) / 2,
    viewport[1] + (viewport[3] * (y + 1)) / 2,
    (z - lowest) / (1 - lowest),
  );
}

function fromWindow<T extends Destination>(
  window: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  lowest: LowestDepth,
  dst: T | undefined,
): T | null {
  if (window[0] === undefined) checkArrays('vec3.unproject', { window });
  const inverse = invert<number[]>(mvp, []);
  if (inverse === null || viewport[2] === 0 || viewport[3] === 0) return null;
  const x = (2 * (window[0] - viewport[0])) / viewport[2] - 1;
  const y = (2 * (window[1] - viewport[1])) / viewport[3] - 1;
  const z = (1 - lowest) * window[2] + lowest;
  const w = inverse[3] * x + inverse[7] * y + inverse[11] * z + inverse[15];
  if (Math.abs(w) <= ROUNDING * (Math.abs(inverse[11] * z) + Math.abs(inverse[15]))) return null;
  return transformMat4([x, y, z], inverse, dst);
}

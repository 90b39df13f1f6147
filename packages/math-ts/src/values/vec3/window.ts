import { checkVector } from '../../checks/options.js';
import { set3, type Destination, type Numbers } from '../destination.js';
import { invert } from '../mat4/algebra.js';
import { transformMat4 } from './algebra.js';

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
  const [x, y, z] = transformMat4(point, mvp, [0, 0, 0]);
  return set3(
    dst,
    viewport[0] + (viewport[2] * (x + 1)) / 2,
    viewport[1] + (viewport[3] * (y + 1)) / 2,
    (z + 1) / 2,
  );
}

/**
 * The point that {@link project} sends to these window coordinates, as `gluUnProject`.
 *
 * @returns `null` if `mvp` is singular or the viewport has no area.
 * @throws `TypeError` or `RangeError` if the viewport is not four finite numbers.
 */
export function unproject<T extends Destination = Float32Array>(
  window: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: T,
): NoInfer<T> | null {
  checkVector('vec3.unproject', 'viewport', viewport, 4);
  const inverse = invert<number[]>(mvp, []);
  if (inverse === null || viewport[2] === 0 || viewport[3] === 0) return null;
  const x = (2 * (window[0] - viewport[0])) / viewport[2] - 1;
  const y = (2 * (window[1] - viewport[1])) / viewport[3] - 1;
  return transformMat4([x, y, 2 * window[2] - 1], inverse, dst);
}

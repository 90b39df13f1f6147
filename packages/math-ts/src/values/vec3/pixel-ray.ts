import { checkVector } from '../../checks/options.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import type { Destination, Numbers } from '../destination.js';
import { invert } from '../mat4/algebra.js';
import * as vec4 from '../vec4.js';
import { addScaled, copy, normalize, scale } from './algebra.js';

/** A ray that starts on the near plane, and runs away from the eye. */
export interface PixelRay<T extends Destination = Float32Array> {
  origin: T;
  /** Unit. */
  direction: T;
}

/**
 * The ray through a place in the window, in the space that `mvp` starts from. The far plane may be infinite.
 *
 * @param pixel - x and y from the bottom left. A pointer event counts y from the top.
 * @returns `null`, with `dst` untouched, if `mvp` is singular or the viewport has no area.
 * @throws `TypeError` or `RangeError` unless `pixel` is two finite numbers, and `viewport` four.
 * @example vec3.pixelRay([event.offsetX, height - event.offsetY], viewProjection, [0, 0, width, height])
 */
export function pixelRay<T extends Destination = Float32Array>(
  pixel: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: PixelRay<T>,
): PixelRay<NoInfer<T>> | null {
  return throughPixel('vec3.pixelRay', pixel, mvp, viewport, -1, dst);
}

/** {@link pixelRay} for a matrix with clip depth 0..1, `ZO` or `ReverseZ`. */
export function pixelRayZO<T extends Destination = Float32Array>(
  pixel: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  dst?: PixelRay<T>,
): PixelRay<NoInfer<T>> | null {
  return throughPixel('vec3.pixelRayZO', pixel, mvp, viewport, 0, dst);
}

function throughPixel<T extends Destination>(
  call: string,
  pixel: Numbers,
  mvp: Numbers,
  viewport: Numbers,
  lowest: LowestDepth,
  dst: PixelRay<T> | undefined,
): PixelRay<T> | null {
  checkVector(call, 'pixel', pixel, 2);
  checkVector(call, 'viewport', viewport, 4);
  const inverse = invert<number[]>(mvp, []);
  if (inverse === null || viewport[2] === 0 || viewport[3] === 0) return null;
  const x = (2 * (pixel[0] - viewport[0])) / viewport[2] - 1,
    y = (2 * (pixel[1] - viewport[1])) / viewport[3] - 1;
  // Both ends stay homogeneous, since one may be at infinity. The nearer has the greater w.
  const [low, high] = [lowest, 1].map((z) =>
    vec4.transformMat4<number[]>([x, y, z, 1], inverse, []),
  );
  const [near, far] = high[3] > low[3] * (1 + 1e-9) ? [high, low] : [low, high];
  const start = scale<number[]>(near, 1 / near[3], []);
  const ray = {
    origin: copy(start, dst?.origin),
    direction: normalize(addScaled<number[]>(far, start, -far[3], []), dst?.direction),
  };
  return dst ? Object.assign(dst, ray) : ray;
}

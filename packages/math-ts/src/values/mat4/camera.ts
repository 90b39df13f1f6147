import { checkVector, invalid } from '../../checks/options.js';
import { set16, type Destination, type Numbers } from '../destination.js';
import * as vec3 from '../vec3/index.js';
import { invert } from './algebra.js';

/** A camera in world space: its position, and unit axes to the right (u), up (v) and back (w). */
export interface CameraFrame<T extends Destination = Float32Array> {
  eye: T;
  u: T;
  v: T;
  w: T;
}

/**
 * The view matrix, from world to eye space, as `gluLookAt`. twgl's `lookAt` is its inverse. If `up`
 * is zero or lies along the line of sight, another is chosen.
 *
 * @throws `RangeError` if `eye` equals `target`, or a vector is not three finite numbers.
 * @example mat4.lookAt([0, 2, 5], [0, 0, 0], [0, 1, 0])
 */
export function lookAt<T extends Destination = Float32Array>(
  eye: Numbers,
  target: Numbers,
  up: Numbers,
  dst?: T,
): NoInfer<T> {
  const [u, v, w] = axesOf('mat4.lookAt', eye, target, up);
  // prettier-ignore
  return set16(
    dst,
    u[0], v[0], w[0], 0,
    u[1], v[1], w[1], 0,
    u[2], v[2], w[2], 0,
    -vec3.dot(u, eye), -vec3.dot(v, eye), -vec3.dot(w, eye), 1,
  );
}

/**
 * The matrix that places a camera or a light at `eye`, with its −z toward `target`: the inverse of
 * {@link lookAt}, whose errors it throws.
 */
export function targetTo<T extends Destination = Float32Array>(
  eye: Numbers,
  target: Numbers,
  up: Numbers,
  dst?: T,
): NoInfer<T> {
  const [u, v, w] = axesOf('mat4.targetTo', eye, target, up);
  return placed(u, v, w, eye, dst);
}

/** As {@link targetTo}, but with +z toward `target`, which is the front of a model in glTF and three.js. */
export function aim<T extends Destination = Float32Array>(
  eye: Numbers,
  target: Numbers,
  up: Numbers,
  dst?: T,
): NoInfer<T> {
  const [u, v, w] = axesOf('mat4.aim', eye, target, up);
  return placed(vec3.negate(u, u), v, vec3.negate(w, w), eye, dst);
}

/**
 * The camera's position and axes, back out of a view matrix. It looks along −w.
 *
 * @throws `RangeError` if `view` is singular.
 */
export function cameraFrame<T extends Destination = Float32Array>(
  view: Numbers,
  dst?: CameraFrame<T>,
): CameraFrame<NoInfer<T>> {
  const camera = invert<number[]>(view, []);
  if (camera === null)
    throw invalid('mat4.cameraFrame', 'view', 'an invertible matrix', view, true);
  const frame = {
    eye: vec3.copy(camera.slice(12), dst?.eye),
    u: vec3.normalize(camera, dst?.u),
    v: vec3.normalize(camera.slice(4), dst?.v),
    w: vec3.normalize(camera.slice(8), dst?.w),
  };
  return dst ? Object.assign(dst, frame) : frame;
}

/** Unit axes to the right, up and back. */
function axesOf(call: string, eye: Numbers, target: Numbers, up: Numbers): number[][] {
  checkVector(call, 'eye', eye, 3);
  checkVector(call, 'target', target, 3);
  checkVector(call, 'up', up, 3);
  const w = vec3.subtract(eye, target, [0, 0, 0]);
  if (vec3.length(w) === 0)
    throw invalid(call, 'target', 'a different point from eye', target, true);
  vec3.normalize(w, w);

  const u = vec3.normalize(up, [0, 0, 0]);
  vec3.cross(u, w, u);
  if (vec3.length(u) < 1e-8) vec3.cross(Math.abs(w[2]) < 0.9 ? [0, 0, -1] : [0, 1, 0], w, u);
  vec3.normalize(u, u);
  const v = vec3.cross(w, u, [0, 0, 0]);
  return [u, v, w];
}

function placed<T extends Destination>(
  x: Numbers,
  y: Numbers,
  z: Numbers,
  at: Numbers,
  dst: T | undefined,
): T {
  // prettier-ignore
  return set16(
    dst,
    x[0], x[1], x[2], 0,
    y[0], y[1], y[2], 0,
    z[0], z[1], z[2], 0,
    at[0], at[1], at[2], 1,
  );
}

import { checkFinite, checkPositive, invalid } from '../../checks/options.js';
import { set16, type Destination } from '../destination.js';

/** The normalized depths of the near and far planes. */
type DepthRange = readonly [near: number, far: number];

const OPENGL: DepthRange = [-1, 1];
const ZERO_TO_ONE: DepthRange = [0, 1];
const REVERSED: DepthRange = [1, 0];

/**
 * A perspective projection through a window on the near plane, as `glFrustum`. Clip depth is −1..1.
 * `near` and `far` are positive distances, and `far` may be `Infinity`.
 *
 * @throws `RangeError` unless 0 < near < far and the window has an area.
 */
export function frustum<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return offCentre('mat4.frustum', OPENGL, left, right, bottom, top, near, far, dst);
}

/** {@link frustum} with clip depth 0..1, for WebGPU. It throws the same errors. */
export function frustumZO<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return offCentre('mat4.frustumZO', ZERO_TO_ONE, left, right, bottom, top, near, far, dst);
}

/** {@link frustum} with depth 1 at near and 0 at far, which suits a float depth buffer. It throws the same errors. */
export function frustumReverseZ<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return offCentre('mat4.frustumReverseZ', REVERSED, left, right, bottom, top, near, far, dst);
}

/**
 * A centred perspective projection, as `gluPerspective`. Clip depth is −1..1.
 *
 * @param fovy - The whole vertical field of view, in radians.
 * @param aspect - Width over height.
 * @param near - A positive distance.
 * @param far - A larger distance, or `Infinity`.
 * @throws `RangeError` unless 0 < fovy < π, aspect > 0 and 0 < near < far.
 * @example mat4.perspective(Math.PI / 4, canvas.width / canvas.height, 0.1, 100)
 */
export function perspective<T extends Destination = Float32Array>(
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return centred('mat4.perspective', OPENGL, fovy, aspect, near, far, dst);
}

/** {@link perspective} with clip depth 0..1, for WebGPU. It throws the same errors. */
export function perspectiveZO<T extends Destination = Float32Array>(
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return centred('mat4.perspectiveZO', ZERO_TO_ONE, fovy, aspect, near, far, dst);
}

/** {@link perspective} with depth 1 at near and 0 at far, which suits a float depth buffer. It throws the same errors. */
export function perspectiveReverseZ<T extends Destination = Float32Array>(
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return centred('mat4.perspectiveReverseZ', REVERSED, fovy, aspect, near, far, dst);
}

/**
 * P in frustum = ortho·P. It squeezes the frustum into the box behind its near window, and leaves
 * the near and far planes where they are.
 *
 * @throws `RangeError` unless 0 < near < far and both are finite.
 */
export function perspectiveWarp<T extends Destination = Float32Array>(
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  checkDistances('mat4.perspectiveWarp', near, checkFinite('mat4.perspectiveWarp', 'far', far));
  return set16(dst, near, 0, 0, 0, 0, near, 0, 0, 0, 0, near + far, -1, 0, 0, near * far, 0);
}

/**
 * A parallel projection of a box, as `glOrtho`. Clip depth is −1..1. `near` and `far` are distances
 * along −z, and may be negative.
 *
 * @throws `RangeError` if the box has no volume or is not finite.
 */
export function ortho<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return parallel('mat4.ortho', OPENGL, left, right, bottom, top, near, far, dst);
}

/** {@link ortho} with clip depth 0..1, for WebGPU. It throws the same errors. */
export function orthoZO<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst?: T,
): NoInfer<T> {
  return parallel('mat4.orthoZO', ZERO_TO_ONE, left, right, bottom, top, near, far, dst);
}

/** {@link ortho} with near −1 and far 1, as `gluOrtho2D`. It throws the same errors. */
export function ortho2D<T extends Destination = Float32Array>(
  left: number,
  right: number,
  bottom: number,
  top: number,
  dst?: T,
): NoInfer<T> {
  return parallel('mat4.ortho2D', OPENGL, left, right, bottom, top, -1, 1, dst);
}

/** From normalized device coordinates to the window: pixels from the bottom left, and depth (z + 1) / 2. */
export function viewport<T extends Destination = Float32Array>(
  x: number,
  y: number,
  width: number,
  height: number,
  dst?: T,
): NoInfer<T> {
  const w = width / 2,
    h = height / 2;
  return set16(dst, w, 0, 0, 0, 0, h, 0, 0, 0, 0, 0.5, 0, x + w, y + h, 0.5, 1);
}

function centred<T extends Destination>(
  call: string,
  depth: DepthRange,
  fovy: number,
  aspect: number,
  near: number,
  far: number,
  dst: T | undefined,
): T {
  if (!(Number.isFinite(fovy) && fovy > 0 && fovy < Math.PI)) {
    throw invalid(call, 'fovy', 'between 0 and π (angles are in radians)', fovy);
  }
  const top = checkPositive(call, 'near', near) * Math.tan(fovy / 2);
  const right = top * checkPositive(call, 'aspect', aspect);
  return offCentre(call, depth, -right, right, -top, top, near, far, dst);
}

function offCentre<T extends Destination>(
  call: string,
  [nearDepth, farDepth]: DepthRange,
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst: T | undefined,
): T {
  checkDistances(call, near, far);
  const width = extent(call, 'left', left, 'right', right);
  const height = extent(call, 'bottom', bottom, 'top', top);
  // Depth is a + b / distance. Written with near / far, an infinite far needs no special case.
  const b = ((nearDepth - farDepth) * near) / (1 - near / far);
  const a = farDepth - b / far;
  // prettier-ignore
  return set16(
    dst,
    (2 * near) / width, 0, 0, 0,
    0, (2 * near) / height, 0, 0,
    (right + left) / width, (top + bottom) / height, 0 - a, -1,
    0, 0, b, 0,
  );
}

function parallel<T extends Destination>(
  call: string,
  [nearDepth, farDepth]: DepthRange,
  left: number,
  right: number,
  bottom: number,
  top: number,
  near: number,
  far: number,
  dst: T | undefined,
): T {
  const width = extent(call, 'left', left, 'right', right);
  const height = extent(call, 'bottom', bottom, 'top', top);
  const slope = (farDepth - nearDepth) / extent(call, 'near', near, 'far', far);
  // prettier-ignore
  return set16(
    dst,
    2 / width, 0, 0, 0,
    0, 2 / height, 0, 0,
    0, 0, -slope, 0,
    -(right + left) / width, -(top + bottom) / height, nearDepth - slope * near, 1,
  );
}

function checkDistances(call: string, near: number, far: number): void {
  checkPositive(call, 'near', near);
  if (!(typeof far === 'number' && far > near))
    throw invalid(call, 'far', `more than near (${near})`, far);
}

function extent(
  call: string,
  lowName: string,
  low: number,
  highName: string,
  high: number,
): number {
  const size = checkFinite(call, highName, high) - checkFinite(call, lowName, low);
  if (size === 0) throw invalid(call, highName, `different from ${lowName}`, high);
  return size;
}

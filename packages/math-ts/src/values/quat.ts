import { checkArrays } from '../checks/arrays.js';
import { checkChoice, invalid } from '../checks/options.js';
import { set4, type Destination, type Numbers } from './destination.js';
import { norm } from './scalar.js';
import * as vec3 from './vec3/index.js';
import * as vec4 from './vec4.js';

export { copy, dot, equals, length, set } from './vec4.js';

/** The order of Euler rotations. `'xyz'` is the matrix Rx·Ry·Rz, as in three.js. */
export type EulerOrder = 'xyz' | 'xzy' | 'yxz' | 'yzx' | 'zxy' | 'zyx';

const EULER_ORDERS: readonly EulerOrder[] = ['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'];

/** Within this angle of each other, two axes are one, as far as a quaternion of f32s can tell. */
const LINED_UP: number = 4e-7;

/** No rotation: (0, 0, 0, 1). */
export function identity<T extends Destination = Float32Array>(dst?: T): NoInfer<T> {
  return set4(dst, 0, 0, 0, 1);
}

/** `q` at unit length. The zero quaternion gives the identity. */
export function normalize<T extends Destination = Float32Array>(q: Numbers, dst?: T): NoInfer<T> {
  return vec4.length(q) === 0 ? identity(dst) : vec4.normalize(q, dst);
}

/**
 * A counter-clockwise turn of `angle` radians about `axis`, which need not be unit.
 *
 * @throws `RangeError` if the axis is zero and the angle is not.
 */
export function fromAxisAngle<T extends Destination = Float32Array>(
  axis: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (axis[0] === undefined) checkArrays('quat.fromAxisAngle', { axis });
  if (angle === 0) return identity(dst);
  const length = vec3.length(axis);
  if (length === 0)
    throw invalid('quat.fromAxisAngle', 'axis', 'a direction, not zero', axis, true);
  const s = Math.sin(angle / 2) / length;
  return set4(dst, axis[0] * s, axis[1] * s, axis[2] * s, Math.cos(angle / 2));
}

/** The unit axis and the angle, from 0 to 2π radians, of a rotation. With no turn the axis is x. */
export function toAxisAngle<T extends Destination = Float32Array>(
  q: Numbers,
  dst?: T,
): { axis: NoInfer<T>; angle: number } {
  if (q[0] === undefined) checkArrays('quat.toAxisAngle', { q });
  const sine = vec3.length(q);
  const angle = 2 * Math.atan2(sine, q[3]);
  return { axis: sine === 0 ? vec3.set(1, 0, 0, dst) : vec3.normalize(q, dst), angle };
}

/**
 * The rotation given by Euler angles about x, y and z, in radians.
 *
 * @throws `RangeError` for an unknown order.
 * @example quat.fromEuler(pitch, yaw, roll, 'yxz')
 */
export function fromEuler<T extends Destination = Float32Array>(
  x: number,
  y: number,
  z: number,
  order: EulerOrder = 'xyz',
  dst?: T,
): NoInfer<T> {
  const q = [0, 0, 0, 1];
  for (const axis of checkChoice('quat.fromEuler', 'order', order, EULER_ORDERS)) {
    if (axis === 'x') rotateX(q, x, q);
    else if (axis === 'y') rotateY(q, y, q);
    else rotateZ(q, z, q);
  }
  return vec4.copy(q, dst);
}

/**
 * The angles about x, y and z, in radians, that {@link fromEuler} turns into this rotation. The order's middle
 * one is from −π/2 to π/2, and the others from −π to π. Where the middle one lines those two up, the last is 0.
 *
 * @throws `RangeError` for an unknown order.
 */
export function toEuler<T extends Destination = Float32Array>(
  q: Numbers,
  order: EulerOrder = 'xyz',
  dst?: T,
): NoInfer<T> {
  if (q[0] === undefined) checkArrays('quat.toEuler', { q });
  const [i, j, k] = Array.from(checkChoice('quat.toEuler', 'order', order, EULER_ORDERS), (axis) =>
    'xyz'.indexOf(axis),
  );
  const sign = (i + 1) % 3 === j ? 1 : -1;
  // Seen as points in two planes, these have half the sum and half the difference of the outer angles as
  // their directions, and tell the middle angle by their lengths. No asin is taken, so nothing is lost near ±π/2.
  const sumX = q[3] + sign * q[j],
    sumY = q[i] + q[k],
    differenceX = q[3] - sign * q[j],
    differenceY = q[i] - q[k];
  const tilt = 2 * Math.atan2(norm(sumX, sumY, 0), norm(differenceX, differenceY, 0));
  let halfSum = Math.atan2(sumY, sumX),
    halfDifference = Math.atan2(differenceY, differenceX);
  if (tilt < LINED_UP) halfSum = halfDifference;
  else if (tilt > Math.PI - LINED_UP) halfDifference = halfSum;

  const angles = [0, 0, 0];
  angles[i] = withinHalfTurn(halfSum + halfDifference);
  angles[j] = sign * (tilt - Math.PI / 2) + 0;
  angles[k] = withinHalfTurn(halfSum - halfDifference);
  return vec3.copy(angles, dst);
}

/**
 * The rotation of a matrix with no scale: a 3×3 of 9 numbers or a 4×4 of 16. `mat4.decompose` takes
 * one with scale.
 *
 * @throws `RangeError` for any other length.
 */
export function fromMatrix<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m.length !== 9 && m.length !== 16)
    throw invalid('quat.fromMatrix', 'm', '9 or 16 numbers', m, true);
  const y = m.length === 9 ? 3 : 4;
  const z = 2 * y;
  const xx = m[0],
    xy = m[1],
    xz = m[2];
  const yx = m[y],
    yy = m[y + 1],
    yz = m[y + 2];
  const zx = m[z],
    zy = m[z + 1],
    zz = m[z + 2];
  // Each line is the quaternion times one of its components. The largest loses no precision.
  let q: number[];
  if (xx + yy + zz > 0) q = [yz - zy, zx - xz, xy - yx, 1 + xx + yy + zz];
  else if (xx >= yy && xx >= zz) q = [1 + xx - yy - zz, xy + yx, zx + xz, yz - zy];
  else if (yy >= zz) q = [xy + yx, 1 - xx + yy - zz, yz + zy, zx - xz];
  else q = [zx + xz, yz + zy, 1 - xx - yy + zz, xy - yx];
  return normalize(q, dst);
}

/** The shortest turn from one direction to another. Neither need be unit; a zero gives the identity. */
export function rotationTo<T extends Destination = Float32Array>(
  from: Numbers,
  to: Numbers,
  dst?: T,
): NoInfer<T> {
  const a = vec3.normalize(from, [0, 0, 0]);
  const b = vec3.normalize(to, [0, 0, 0]);
  const angle = vec3.angle(a, b);
  const axis = vec3.cross(a, b, [0, 0, 0]);
  // Opposite directions: any perpendicular axis will do.
  if (angle > Math.PI - 1e-8) vec3.cross(a, Math.abs(a[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0], axis);
  return fromAxisAngle(axis, angle, dst);
}

/** a·b: the rotation b, then a. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('quat.multiply', { a, b });
  return set4(
    dst,
    a[3] * b[0] + a[0] * b[3] + a[1] * b[2] - a[2] * b[1],
    a[3] * b[1] + a[1] * b[3] + a[2] * b[0] - a[0] * b[2],
    a[3] * b[2] + a[2] * b[3] + a[0] * b[1] - a[1] * b[0],
    a[3] * b[3] - a[0] * b[0] - a[1] * b[1] - a[2] * b[2],
  );
}

/** q times a turn of `angle` radians about x. */
export function rotateX<T extends Destination = Float32Array>(
  q: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(q, [Math.sin(angle / 2), 0, 0, Math.cos(angle / 2)], dst);
}

/** q times a turn of `angle` radians about y. */
export function rotateY<T extends Destination = Float32Array>(
  q: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(q, [0, Math.sin(angle / 2), 0, Math.cos(angle / 2)], dst);
}

/** q times a turn of `angle` radians about z. */
export function rotateZ<T extends Destination = Float32Array>(
  q: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(q, [0, 0, Math.sin(angle / 2), Math.cos(angle / 2)], dst);
}

/** (−x, −y, −z, w): the inverse of a unit quaternion. */
export function conjugate<T extends Destination = Float32Array>(q: Numbers, dst?: T): NoInfer<T> {
  if (q[0] === undefined) checkArrays('quat.conjugate', { q });
  return set4(dst, -q[0], -q[1], -q[2], q[3]);
}

/** The inverse of a quaternion of any length, or `null` if it is zero. */
export function invert<T extends Destination = Float32Array>(
  q: Numbers,
  dst?: T,
): NoInfer<T> | null {
  if (q[0] === undefined) checkArrays('quat.invert', { q });
  const squared = vec4.lengthSquared(q);
  if (squared === 0) return null;
  return set4(dst, -q[0] / squared, -q[1] / squared, -q[2] / squared, q[3] / squared);
}

/** The angle of the shortest turn between two unit quaternions, in radians from 0 to π. */
export function angle(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('quat.angle', { a, b });
  // From the two chords: acos of the dot product would lose small angles.
  const apart = vec4.distance(a, b);
  const opposite = norm(a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]);
  return 4 * Math.atan2(Math.min(apart, opposite), Math.max(apart, opposite));
}

/** The rotation a fraction `t` of the way from unit a to unit b, at constant speed, the short way. */
export function slerp<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('quat.slerp', { a, b });
  const arc = angle(a, b) / 2;
  if (arc === 0) return vec4.copy(a, dst);
  const s = Math.sin((1 - t) * arc) / Math.sin(arc);
  const u = (Math.sin(t * arc) / Math.sin(arc)) * (vec4.dot(a, b) < 0 ? -1 : 1);
  return set4(
    dst,
    a[0] * s + b[0] * u,
    a[1] * s + b[1] * u,
    a[2] * s + b[2] * u,
    a[3] * s + b[3] * u,
  );
}

function withinHalfTurn(angle: number): number {
  return Math.abs(angle) <= Math.PI ? angle : angle - 2 * Math.PI * Math.sign(angle);
}

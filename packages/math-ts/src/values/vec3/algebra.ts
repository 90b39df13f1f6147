import { checkArrays } from '../../checks/arrays.js';
import { set3, type Destination, type Numbers } from '../destination.js';
import { nearlyEqual, norm } from '../scalar.js';

/** A new vector; components default to 0. */
export function create(x: number = 0, y: number = 0, z: number = 0): Float32Array {
  return set3<Float32Array>(undefined, x, y, z);
}

/** The vector (x, y, z). */
export function set<T extends Destination = Float32Array>(
  x: number,
  y: number,
  z: number,
  dst?: T,
): NoInfer<T> {
  return set3(dst, x, y, z);
}

/** A copy of `v`. */
export function copy<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec3.copy', { v });
  return set3(dst, v[0], v[1], v[2]);
}

/** a + b. */
export function add<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.add', { a, b });
  return set3(dst, a[0] + b[0], a[1] + b[1], a[2] + b[2]);
}

/** a + b·s. */
export function addScaled<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.addScaled', { a, b });
  return set3(dst, a[0] + b[0] * s, a[1] + b[1] * s, a[2] + b[2] * s);
}

/** a − b. */
export function subtract<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.subtract', { a, b });
  return set3(dst, a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** The product of each pair of components. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.multiply', { a, b });
  return set3(dst, a[0] * b[0], a[1] * b[1], a[2] * b[2]);
}

/** The quotient of each pair of components. */
export function divide<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.divide', { a, b });
  return set3(dst, a[0] / b[0], a[1] / b[1], a[2] / b[2]);
}

/** v·s. */
export function scale<T extends Destination = Float32Array>(
  v: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec3.scale', { v });
  return set3(dst, v[0] * s, v[1] * s, v[2] * s);
}

/** −v. */
export function negate<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec3.negate', { v });
  return set3(dst, -v[0], -v[1], -v[2]);
}

/** The smaller of each pair of components. */
export function min<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.min', { a, b });
  return set3(dst, Math.min(a[0], b[0]), Math.min(a[1], b[1]), Math.min(a[2], b[2]));
}

/** The larger of each pair of components. */
export function max<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.max', { a, b });
  return set3(dst, Math.max(a[0], b[0]), Math.max(a[1], b[1]), Math.max(a[2], b[2]));
}

/** The point a fraction `t` of the way from a to b: exactly a at 0 and b at 1. */
export function lerp<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.lerp', { a, b });
  const s = 1 - t;
  return set3(dst, a[0] * s + b[0] * t, a[1] * s + b[1] * t, a[2] * s + b[2] * t);
}

/** a · b. */
export function dot(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.dot', { a, b });
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

/** a × b, right-handed. */
export function cross<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.cross', { a, b });
  return set3(dst, a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]);
}

/** |v|. */
export function length(v: Numbers): number {
  if (v[0] === undefined) checkArrays('vec3.length', { v });
  return norm(v[0], v[1], v[2]);
}

/** |v|². */
export function lengthSquared(v: Numbers): number {
  return dot(v, v);
}

/** |a − b|. */
export function distance(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.distance', { a, b });
  return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2]);
}

/** |a − b|². */
export function distanceSquared(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.distanceSquared', { a, b });
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 + (a[2] - b[2]) ** 2;
}

/** `v` at unit length, however short it is. The zero vector gives zeros. */
export function normalize<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec3.normalize', { v });
  const divisor = length(v);
  return divisor === 0
    ? set3(dst, 0, 0, 0)
    : set3(dst, v[0] / divisor, v[1] / divisor, v[2] / divisor);
}

/** The angle between a and b, in radians from 0 to π; 0 if either is zero. */
export function angle(a: Numbers, b: Numbers): number {
  // Adding 0 turns −0 into 0, for which atan2 would give π.
  return Math.atan2(length(cross(a, b, [0, 0, 0])), dot(a, b) + 0);
}

/** The direction of `incident` after it bounces off a surface with this unit normal, as in GLSL. */
export function reflect<T extends Destination = Float32Array>(
  incident: Numbers,
  normal: Numbers,
  dst?: T,
): NoInfer<T> {
  return addScaled(incident, normal, -2 * dot(incident, normal), dst);
}

/** Whether a and b agree within `epsilon`, which is relative for components larger than 1. */
export function equals(a: Numbers, b: Numbers, epsilon: number = 1e-6): boolean {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec3.equals', { a, b });
  return nearlyEqual(a, b, 3, epsilon);
}

/** The point `v` through a 4×4 matrix, divided by w. */
export function transformMat4<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec3.transformMat4', { v, m });
  const x = v[0],
    y = v[1],
    z = v[2];
  const w = m[3] * x + m[7] * y + m[11] * z + m[15];
  return set3(
    dst,
    (m[0] * x + m[4] * y + m[8] * z + m[12]) / w,
    (m[1] * x + m[5] * y + m[9] * z + m[13]) / w,
    (m[2] * x + m[6] * y + m[10] * z + m[14]) / w,
  );
}

/** The direction `v` through a 4×4 matrix: no translation, and not normalized. */
export function transformDirection<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec3.transformDirection', { v, m });
  const x = v[0],
    y = v[1],
    z = v[2];
  return set3(
    dst,
    m[0] * x + m[4] * y + m[8] * z,
    m[1] * x + m[5] * y + m[9] * z,
    m[2] * x + m[6] * y + m[10] * z,
  );
}

/** `v` through a 3×3 matrix of 9 numbers. */
export function transformMat3<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec3.transformMat3', { v, m });
  const x = v[0],
    y = v[1],
    z = v[2];
  return set3(
    dst,
    m[0] * x + m[3] * y + m[6] * z,
    m[1] * x + m[4] * y + m[7] * z,
    m[2] * x + m[5] * y + m[8] * z,
  );
}

/** `v` rotated by the unit quaternion `q`. */
export function transformQuat<T extends Destination = Float32Array>(
  v: Numbers,
  q: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || q[0] === undefined) checkArrays('vec3.transformQuat', { v, q });
  // v + w·t + q × t, with t = 2 q × v.
  const tx = 2 * (q[1] * v[2] - q[2] * v[1]);
  const ty = 2 * (q[2] * v[0] - q[0] * v[2]);
  const tz = 2 * (q[0] * v[1] - q[1] * v[0]);
  return set3(
    dst,
    v[0] + q[3] * tx + q[1] * tz - q[2] * ty,
    v[1] + q[3] * ty + q[2] * tx - q[0] * tz,
    v[2] + q[3] * tz + q[0] * ty - q[1] * tx,
  );
}

import { checkArrays } from '../checks/arrays.js';
import { set2, type Destination, type Numbers } from './destination.js';
import { nearlyEqual, norm } from './scalar.js';

/** A new vector; components default to 0. */
export function create(x: number = 0, y: number = 0): Float32Array {
  return set2<Float32Array>(undefined, x, y);
}

/** The vector (x, y). */
export function set<T extends Destination = Float32Array>(
  x: number,
  y: number,
  dst?: T,
): NoInfer<T> {
  return set2(dst, x, y);
}

/** A copy of `v`. */
export function copy<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec2.copy', { v });
  return set2(dst, v[0], v[1]);
}

/** a + b. */
export function add<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.add', { a, b });
  return set2(dst, a[0] + b[0], a[1] + b[1]);
}

/** a + b·s. */
export function addScaled<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.addScaled', { a, b });
  return set2(dst, a[0] + b[0] * s, a[1] + b[1] * s);
}

/** a − b. */
export function subtract<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.subtract', { a, b });
  return set2(dst, a[0] - b[0], a[1] - b[1]);
}

/** The product of each pair of components. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.multiply', { a, b });
  return set2(dst, a[0] * b[0], a[1] * b[1]);
}

/** The quotient of each pair of components. */
export function divide<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.divide', { a, b });
  return set2(dst, a[0] / b[0], a[1] / b[1]);
}

/** v·s. */
export function scale<T extends Destination = Float32Array>(
  v: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec2.scale', { v });
  return set2(dst, v[0] * s, v[1] * s);
}

/** −v. */
export function negate<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec2.negate', { v });
  return set2(dst, -v[0], -v[1]);
}

/** The smaller of each pair of components. */
export function min<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.min', { a, b });
  return set2(dst, Math.min(a[0], b[0]), Math.min(a[1], b[1]));
}

/** The larger of each pair of components. */
export function max<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.max', { a, b });
  return set2(dst, Math.max(a[0], b[0]), Math.max(a[1], b[1]));
}

/** The point a fraction `t` of the way from a to b: exactly a at 0 and b at 1. */
export function lerp<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.lerp', { a, b });
  return set2(dst, a[0] * (1 - t) + b[0] * t, a[1] * (1 - t) + b[1] * t);
}

/** a · b. */
export function dot(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.dot', { a, b });
  return a[0] * b[0] + a[1] * b[1];
}

/** The z of a × b: positive if b lies counter-clockwise of a. */
export function cross(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.cross', { a, b });
  return a[0] * b[1] - a[1] * b[0];
}

/** |v|. */
export function length(v: Numbers): number {
  if (v[0] === undefined) checkArrays('vec2.length', { v });
  return norm(v[0], v[1], 0);
}

/** |v|². */
export function lengthSquared(v: Numbers): number {
  return dot(v, v);
}

/** |a − b|. */
export function distance(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.distance', { a, b });
  return norm(a[0] - b[0], a[1] - b[1], 0);
}

/** |a − b|². */
export function distanceSquared(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.distanceSquared', { a, b });
  return (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2;
}

/** `v` at unit length, however short it is. The zero vector gives zeros. */
export function normalize<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec2.normalize', { v });
  const divisor = length(v);
  return divisor === 0 ? set2(dst, 0, 0) : set2(dst, v[0] / divisor, v[1] / divisor);
}

/** The angle between a and b, in radians from 0 to π; 0 if either is zero. */
export function angle(a: Numbers, b: Numbers): number {
  // Adding 0 turns −0 into 0, for which atan2 would give π.
  return Math.atan2(Math.abs(cross(a, b)), dot(a, b) + 0);
}

/** The point `v`, turned counter-clockwise by `angle` radians about `origin`. */
export function rotate<T extends Destination = Float32Array>(
  v: Numbers,
  origin: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || origin[0] === undefined) checkArrays('vec2.rotate', { v, origin });
  const x = v[0] - origin[0],
    y = v[1] - origin[1],
    c = Math.cos(angle),
    s = Math.sin(angle);
  return set2(dst, origin[0] + c * x - s * y, origin[1] + s * x + c * y);
}

/** Whether a and b agree within `epsilon`, which is relative for components larger than 1. */
export function equals(a: Numbers, b: Numbers, epsilon: number = 1e-6): boolean {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec2.equals', { a, b });
  return nearlyEqual(a, b, 2, epsilon);
}

/** The point (x, y, 1) through an affine 3×3 matrix of 9 numbers. */
export function transformMat3<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec2.transformMat3', { v, m });
  return set2(dst, m[0] * v[0] + m[3] * v[1] + m[6], m[1] * v[0] + m[4] * v[1] + m[7]);
}

/** The point (x, y, 0) through a 4×4 matrix, divided by w. */
export function transformMat4<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec2.transformMat4', { v, m });
  const x = v[0],
    y = v[1],
    w = m[3] * x + m[7] * y + m[15];
  return set2(dst, (m[0] * x + m[4] * y + m[12]) / w, (m[1] * x + m[5] * y + m[13]) / w);
}

import { checkArrays } from '../checks/arrays.js';
import { set4, type Destination, type Numbers } from './destination.js';
import { nearlyEqual, norm } from './scalar.js';

/** A new vector; components default to 0. */
export function create(x: number = 0, y: number = 0, z: number = 0, w: number = 0): Float32Array {
  return set4<Float32Array>(undefined, x, y, z, w);
}

/** The vector (x, y, z, w). */
export function set<T extends Destination = Float32Array>(
  x: number,
  y: number,
  z: number,
  w: number,
  dst?: T,
): NoInfer<T> {
  return set4(dst, x, y, z, w);
}

/** A copy of `v`. */
export function copy<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec4.copy', { v });
  return set4(dst, v[0], v[1], v[2], v[3]);
}

/** a + b. */
export function add<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.add', { a, b });
  return set4(dst, a[0] + b[0], a[1] + b[1], a[2] + b[2], a[3] + b[3]);
}

/** a + b·s. */
export function addScaled<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.addScaled', { a, b });
  return set4(dst, a[0] + b[0] * s, a[1] + b[1] * s, a[2] + b[2] * s, a[3] + b[3] * s);
}

/** a − b. */
export function subtract<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  return addScaled(a, b, -1, dst);
}

/** The product of each pair of components. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.multiply', { a, b });
  return set4(dst, a[0] * b[0], a[1] * b[1], a[2] * b[2], a[3] * b[3]);
}

/** The quotient of each pair of components. */
export function divide<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.divide', { a, b });
  return set4(dst, a[0] / b[0], a[1] / b[1], a[2] / b[2], a[3] / b[3]);
}

/** v·s. */
export function scale<T extends Destination = Float32Array>(
  v: Numbers,
  s: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec4.scale', { v });
  return set4(dst, v[0] * s, v[1] * s, v[2] * s, v[3] * s);
}

/** −v. */
export function negate<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  return scale(v, -1, dst);
}

/** The smaller of each pair of components. */
export function min<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.min', { a, b });
  return set4(
    dst,
    Math.min(a[0], b[0]),
    Math.min(a[1], b[1]),
    Math.min(a[2], b[2]),
    Math.min(a[3], b[3]),
  );
}

/** The larger of each pair of components. */
export function max<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.max', { a, b });
  return set4(
    dst,
    Math.max(a[0], b[0]),
    Math.max(a[1], b[1]),
    Math.max(a[2], b[2]),
    Math.max(a[3], b[3]),
  );
}

/** The vector a fraction `t` of the way from a to b: exactly a at 0 and b at 1. */
export function lerp<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.lerp', { a, b });
  const s = 1 - t;
  return set4(
    dst,
    a[0] * s + b[0] * t,
    a[1] * s + b[1] * t,
    a[2] * s + b[2] * t,
    a[3] * s + b[3] * t,
  );
}

/** a · b. */
export function dot(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.dot', { a, b });
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
}

/** |v|. */
export function length(v: Numbers): number {
  if (v[0] === undefined) checkArrays('vec4.length', { v });
  return norm(v[0], v[1], v[2], v[3]);
}

/** |v|². */
export function lengthSquared(v: Numbers): number {
  return dot(v, v);
}

/** |a − b|. */
export function distance(a: Numbers, b: Numbers): number {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.distance', { a, b });
  return norm(a[0] - b[0], a[1] - b[1], a[2] - b[2], a[3] - b[3]);
}

/** `v` at unit length, however short it is. The zero vector gives zeros. */
export function normalize<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('vec4.normalize', { v });
  const divisor = length(v);
  if (divisor === 0) return set4(dst, 0, 0, 0, 0);
  return set4(dst, v[0] / divisor, v[1] / divisor, v[2] / divisor, v[3] / divisor);
}

/** Whether the components agree within `epsilon`, which is relative for those larger than 1. */
export function equals(a: Numbers, b: Numbers, epsilon: number = 1e-6): boolean {
  if (a[0] === undefined || b[0] === undefined) checkArrays('vec4.equals', { a, b });
  return nearlyEqual(a, b, 4, epsilon);
}

/** m·v for a 4×4 matrix, with no division by w. */
export function transformMat4<T extends Destination = Float32Array>(
  v: Numbers,
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || m[0] === undefined) checkArrays('vec4.transformMat4', { v, m });
  const x = v[0],
    y = v[1],
    z = v[2],
    w = v[3];
  return set4(
    dst,
    m[0] * x + m[4] * y + m[8] * z + m[12] * w,
    m[1] * x + m[5] * y + m[9] * z + m[13] * w,
    m[2] * x + m[6] * y + m[10] * z + m[14] * w,
    m[3] * x + m[7] * y + m[11] * z + m[15] * w,
  );
}

import { checkArrays } from '../checks/arrays.js';
import { set9, setAll, type Destination, type Numbers } from './destination.js';
import { fromQuat as mat4FromQuat } from './mat4/transforms.js';
import { nearlyEqual } from './scalar.js';

/** The identity matrix. */
export function identity<T extends Destination = Float32Array>(dst?: T): NoInfer<T> {
  return set9(dst, 1, 0, 0, 0, 1, 0, 0, 0, 1);
}

/** A copy of `m`. */
export function copy<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat3.copy', { m });
  return setAll(dst, m, 9);
}

/** The upper left 3×3 of a 4×4 matrix. */
export function fromMat4<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat3.fromMat4', { m });
  return set9(dst, m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]);
}

/** The rotation of a unit quaternion. */
export function fromQuat<T extends Destination = Float32Array>(q: Numbers, dst?: T): NoInfer<T> {
  return fromMat4(mat4FromQuat<number[]>(q, []), dst);
}

/** Rows and columns exchanged. */
export function transpose<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat3.transpose', { m });
  return set9(dst, m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8]);
}

/** a·b: the transform b, then a. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('mat3.multiply', { a, b });
  return set9(
    dst,
    a[0] * b[0] + a[3] * b[1] + a[6] * b[2],
    a[1] * b[0] + a[4] * b[1] + a[7] * b[2],
    a[2] * b[0] + a[5] * b[1] + a[8] * b[2],
    a[0] * b[3] + a[3] * b[4] + a[6] * b[5],
    a[1] * b[3] + a[4] * b[4] + a[7] * b[5],
    a[2] * b[3] + a[5] * b[4] + a[8] * b[5],
    a[0] * b[6] + a[3] * b[7] + a[6] * b[8],
    a[1] * b[6] + a[4] * b[7] + a[7] * b[8],
    a[2] * b[6] + a[5] * b[7] + a[8] * b[8],
  );
}

/** The determinant: the factor by which `m` scales volume, negative if it mirrors. */
export function determinant(m: Numbers): number {
  if (m[0] === undefined) checkArrays('mat3.determinant', { m });
  return (
    m[0] * (m[4] * m[8] - m[5] * m[7]) +
    m[1] * (m[5] * m[6] - m[3] * m[8]) +
    m[2] * (m[3] * m[7] - m[4] * m[6])
  );
}

/** The inverse, or `null`, with `dst` untouched, if the determinant is exactly zero. */
export function invert<T extends Destination = Float32Array>(
  m: Numbers,
  dst?: T,
): NoInfer<T> | null {
  if (m[0] === undefined) checkArrays('mat3.invert', { m });
  // The inverse is the inverse transpose of the transpose.
  return inverseTranspose(m[0], m[3], m[6], m[1], m[4], m[7], m[2], m[5], m[8], dst);
}

/**
 * The matrix that carries normals: the inverse transpose of a 4×4 matrix's upper left 3×3.
 *
 * @returns `null`, with `dst` untouched, if that 3×3 is singular.
 */
export function normalMatrix<T extends Destination = Float32Array>(
  m: Numbers,
  dst?: T,
): NoInfer<T> | null {
  if (m[0] === undefined) checkArrays('mat3.normalMatrix', { m });
  return inverseTranspose(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10], dst);
}

/** Whether a and b agree within `epsilon`, which is relative for entries larger than 1. */
export function equals(a: Numbers, b: Numbers, epsilon: number = 1e-6): boolean {
  if (a[0] === undefined || b[0] === undefined) checkArrays('mat3.equals', { a, b });
  return nearlyEqual(a, b, 9, epsilon);
}

/** For columns a, b, c this is (b × c, c × a, a × b) over the determinant. */
// prettier-ignore
function inverseTranspose<T extends Destination>(
  ax: number, ay: number, az: number,
  bx: number, by: number, bz: number,
  cx: number, cy: number, cz: number,
  dst: T | undefined,
): T | null {
  const x = by * cz - bz * cy;
  const y = bz * cx - bx * cz;
  const z = bx * cy - by * cx;
  const det = ax * x + ay * y + az * z;
  if (det === 0) return null;
  const k = 1 / det;
  return set9(
    dst,
    x * k, y * k, z * k,
    (cy * az - cz * ay) * k, (cz * ax - cx * az) * k, (cx * ay - cy * ax) * k,
    (ay * bz - az * by) * k, (az * bx - ax * bz) * k, (ax * by - ay * bx) * k,
  );
}

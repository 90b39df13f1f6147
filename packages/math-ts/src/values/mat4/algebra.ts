import { checkArrays } from '../../checks/arrays.js';
import { set16, setAll, target, type Destination, type Numbers } from '../destination.js';
import { nearlyEqual } from '../scalar.js';

/** The identity matrix. */
export function identity<T extends Destination = Float32Array>(dst?: T): NoInfer<T> {
  return set16(dst, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

/** A copy of `m`. */
export function copy<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat4.copy', { m });
  return setAll(dst, m, 16);
}

/** A 3×3 matrix of 9 numbers as the upper left of a 4×4. */
export function fromMat3<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat4.fromMat3', { m });
  return set16(dst, m[0], m[1], m[2], 0, m[3], m[4], m[5], 0, m[6], m[7], m[8], 0, 0, 0, 0, 1);
}

/** Rows and columns exchanged. */
export function transpose<T extends Destination = Float32Array>(m: Numbers, dst?: T): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat4.transpose', { m });
  // prettier-ignore
  return set16(
    dst,
    m[0], m[4], m[8], m[12],
    m[1], m[5], m[9], m[13],
    m[2], m[6], m[10], m[14],
    m[3], m[7], m[11], m[15],
  );
}

/** a·b: the transform b, then a. */
export function multiply<T extends Destination = Float32Array>(
  a: Numbers,
  b: Numbers,
  dst?: T,
): NoInfer<T> {
  if (a[0] === undefined || b[0] === undefined) checkArrays('mat4.multiply', { a, b });
  const out = target(dst, 16);
  // prettier-ignore
  const a0 = a[0], a1 = a[1], a2 = a[2], a3 = a[3],
    a4 = a[4], a5 = a[5], a6 = a[6], a7 = a[7],
    a8 = a[8], a9 = a[9], a10 = a[10], a11 = a[11],
    a12 = a[12], a13 = a[13], a14 = a[14], a15 = a[15];
  for (let i = 0; i < 16; i += 4) {
    const x = b[i],
      y = b[i + 1],
      z = b[i + 2],
      w = b[i + 3];
    out[i] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[i + 1] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[i + 2] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[i + 3] = a3 * x + a7 * y + a11 * z + a15 * w;
  }
  return out;
}

/** The determinant; negative if `m` mirrors. */
export function determinant(m: Numbers): number {
  if (m[0] === undefined) checkArrays('mat4.determinant', { m });
  return (
    (m[0] * m[5] - m[1] * m[4]) * (m[10] * m[15] - m[11] * m[14]) -
    (m[0] * m[6] - m[2] * m[4]) * (m[9] * m[15] - m[11] * m[13]) +
    (m[0] * m[7] - m[3] * m[4]) * (m[9] * m[14] - m[10] * m[13]) +
    (m[1] * m[6] - m[2] * m[5]) * (m[8] * m[15] - m[11] * m[12]) -
    (m[1] * m[7] - m[3] * m[5]) * (m[8] * m[14] - m[10] * m[12]) +
    (m[2] * m[7] - m[3] * m[6]) * (m[8] * m[13] - m[9] * m[12])
  );
}

/** The inverse, or `null`, with `dst` untouched, if the determinant is exactly zero. */
export function invert<T extends Destination = Float32Array>(
  m: Numbers,
  dst?: T,
): NoInfer<T> | null {
  if (m[0] === undefined) checkArrays('mat4.invert', { m });
  const det = determinant(m);
  if (det === 0) return null;
  const k = 1 / det;
  // prettier-ignore
  const ax = m[0], ay = m[1], az = m[2], aw = m[3],
    bx = m[4], by = m[5], bz = m[6], bw = m[7],
    cx = m[8], cy = m[9], cz = m[10], cw = m[11],
    dx = m[12], dy = m[13], dz = m[14], dw = m[15];
  // The 2×2 minors of columns a, b and of columns c, d, over the determinant.
  // prettier-ignore
  const abXY = (ax * by - ay * bx) * k, cdXY = (cx * dy - cy * dx) * k,
    abXZ = (ax * bz - az * bx) * k, cdXZ = (cx * dz - cz * dx) * k,
    abXW = (ax * bw - aw * bx) * k, cdXW = (cx * dw - cw * dx) * k,
    abYZ = (ay * bz - az * by) * k, cdYZ = (cy * dz - cz * dy) * k,
    abYW = (ay * bw - aw * by) * k, cdYW = (cy * dw - cw * dy) * k,
    abZW = (az * bw - aw * bz) * k, cdZW = (cz * dw - cw * dz) * k;
  return set16(
    dst,
    by * cdZW - bz * cdYW + bw * cdYZ,
    az * cdYW - ay * cdZW - aw * cdYZ,
    dy * abZW - dz * abYW + dw * abYZ,
    cz * abYW - cy * abZW - cw * abYZ,
    bz * cdXW - bx * cdZW - bw * cdXZ,
    ax * cdZW - az * cdXW + aw * cdXZ,
    dz * abXW - dx * abZW - dw * abXZ,
    cx * abZW - cz * abXW + cw * abXZ,
    bx * cdYW - by * cdXW + bw * cdXY,
    ay * cdXW - ax * cdYW - aw * cdXY,
    dx * abYW - dy * abXW + dw * abXY,
    cy * abXW - cx * abYW - cw * abXY,
    by * cdXZ - bx * cdYZ - bz * cdXY,
    ax * cdYZ - ay * cdXZ + az * cdXY,
    dy * abXZ - dx * abYZ - dz * abXY,
    cx * abYZ - cy * abXZ + cz * abXY,
  );
}

/** Whether a and b agree within `epsilon`, which is relative for entries larger than 1. */
export function equals(a: Numbers, b: Numbers, epsilon: number = 1e-6): boolean {
  if (a[0] === undefined || b[0] === undefined) checkArrays('mat4.equals', { a, b });
  return nearlyEqual(a, b, 16, epsilon);
}

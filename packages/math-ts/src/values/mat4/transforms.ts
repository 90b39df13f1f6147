import { checkArrays } from '../../checks/arrays.js';
import { invalid } from '../../checks/options.js';
import { set16, type Destination, type Numbers } from '../destination.js';
import { norm } from '../scalar.js';
import { copy, identity, multiply } from './algebra.js';

/** The right-hand factor of m·T, kept in doubles. */
const factor: Float64Array = /* @__PURE__ */ new Float64Array(16);

/** A move by `v`. */
export function translation<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('mat4.translation', { v });
  return set16(dst, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, v[0], v[1], v[2], 1);
}

/** `m` with `v` in place of its translation. */
export function setTranslation<T extends Destination = Float32Array>(
  m: Numbers,
  v: Numbers,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined) checkArrays('mat4.setTranslation', { v });
  const x = v[0],
    y = v[1],
    z = v[2],
    out = copy(m, dst);
  out[12] = x;
  out[13] = y;
  out[14] = z;
  return out;
}

/** A scale by `v[0]`, `v[1]` and `v[2]` along x, y and z. */
export function scaling<T extends Destination = Float32Array>(v: Numbers, dst?: T): NoInfer<T> {
  if (v[0] === undefined) checkArrays('mat4.scaling', { v });
  return set16(dst, v[0], 0, 0, 0, 0, v[1], 0, 0, 0, 0, v[2], 0, 0, 0, 0, 1);
}

/** A counter-clockwise turn of `angle` radians about x. */
export function rotationX<T extends Destination = Float32Array>(
  angle: number,
  dst?: T,
): NoInfer<T> {
  const c = Math.cos(angle),
    s = Math.sin(angle);
  return set16(dst, 1, 0, 0, 0, 0, c, s, 0, 0, -s, c, 0, 0, 0, 0, 1);
}

/** A counter-clockwise turn of `angle` radians about y. */
export function rotationY<T extends Destination = Float32Array>(
  angle: number,
  dst?: T,
): NoInfer<T> {
  const c = Math.cos(angle),
    s = Math.sin(angle);
  return set16(dst, c, 0, -s, 0, 0, 1, 0, 0, s, 0, c, 0, 0, 0, 0, 1);
}

/** A counter-clockwise turn of `angle` radians about z. */
export function rotationZ<T extends Destination = Float32Array>(
  angle: number,
  dst?: T,
): NoInfer<T> {
  const c = Math.cos(angle),
    s = Math.sin(angle);
  return set16(dst, c, s, 0, 0, -s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1);
}

/**
 * A counter-clockwise turn of `angle` radians about `axis`, which need not be unit.
 *
 * @throws `RangeError` if the axis is zero and the angle is not.
 */
export function axisRotation<T extends Destination = Float32Array>(
  axis: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (axis[0] === undefined) checkArrays('mat4.axisRotation', { axis });
  if (angle === 0) return identity(dst);
  const length = norm(axis[0], axis[1], axis[2]);
  if (length === 0) throw invalid('mat4.axisRotation', 'axis', 'a direction, not zero', axis, true);
  const x = axis[0] / length,
    y = axis[1] / length,
    z = axis[2] / length;
  const c = Math.cos(angle),
    s = Math.sin(angle),
    t = 1 - c;
  // prettier-ignore
  return set16(
    dst,
    t * x * x + c, t * x * y + s * z, t * x * z - s * y, 0,
    t * x * y - s * z, t * y * y + c, t * y * z + s * x, 0,
    t * x * z + s * y, t * y * z - s * x, t * z * z + c, 0,
    0, 0, 0, 1,
  );
}

/**
 * T·R·S: scale, then rotate by a unit quaternion, then translate.
 *
 * @example mat4.compose([0, 1, 0], quat.fromAxisAngle([0, 1, 0], Math.PI / 2), [2, 2, 2])
 */
export function compose<T extends Destination = Float32Array>(
  translation: Numbers,
  rotation: Numbers,
  scale: Numbers,
  dst?: T,
): NoInfer<T> {
  if (translation[0] === undefined || rotation[0] === undefined || scale[0] === undefined)
    checkArrays('mat4.compose', { translation, rotation, scale });
  const x = rotation[0],
    y = rotation[1],
    z = rotation[2],
    w = rotation[3];
  const sx = 2 * scale[0],
    sy = 2 * scale[1],
    sz = 2 * scale[2];
  // prettier-ignore
  return set16(
    dst,
    (0.5 - y * y - z * z) * sx, (x * y + w * z) * sx, (x * z - w * y) * sx, 0,
    (x * y - w * z) * sy, (0.5 - x * x - z * z) * sy, (y * z + w * x) * sy, 0,
    (x * z + w * y) * sz, (y * z - w * x) * sz, (0.5 - x * x - y * y) * sz, 0,
    translation[0], translation[1], translation[2], 1,
  );
}

/** The rotation of a unit quaternion. */
export function fromQuat<T extends Destination = Float32Array>(q: Numbers, dst?: T): NoInfer<T> {
  return compose([0, 0, 0], q, [1, 1, 1], dst);
}

/** m times {@link translation}: the move comes before `m`. */
export function translate<T extends Destination = Float32Array>(
  m: Numbers,
  v: Numbers,
  dst?: T,
): NoInfer<T> {
  return multiply(m, translation(v, factor), dst);
}

/** m times {@link scaling}: the scale comes before `m`. */
export function scale<T extends Destination = Float32Array>(
  m: Numbers,
  v: Numbers,
  dst?: T,
): NoInfer<T> {
  return multiply(m, scaling(v, factor), dst);
}

/** m times {@link rotationX}; `angle` is in radians. */
export function rotateX<T extends Destination = Float32Array>(
  m: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(m, rotationX(angle, factor), dst);
}

/** m times {@link rotationY}; `angle` is in radians. */
export function rotateY<T extends Destination = Float32Array>(
  m: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(m, rotationY(angle, factor), dst);
}

/** m times {@link rotationZ}; `angle` is in radians. */
export function rotateZ<T extends Destination = Float32Array>(
  m: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(m, rotationZ(angle, factor), dst);
}

/**
 * m times {@link axisRotation}; `angle` is in radians.
 *
 * @throws `RangeError` if the axis is zero and the angle is not.
 */
export function axisRotate<T extends Destination = Float32Array>(
  m: Numbers,
  axis: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  return multiply(m, axisRotation(axis, angle, factor), dst);
}

import { checkArrays } from '../../checks/arrays.js';
import { set3, type Destination, type Numbers } from '../destination.js';

/** The point `v`, turned counter-clockwise by `angle` radians about the line along x through `origin`. */
export function rotateX<T extends Destination = Float32Array>(
  v: Numbers,
  origin: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || origin[0] === undefined) checkArrays('vec3.rotateX', { v, origin });
  const y = v[1] - origin[1],
    z = v[2] - origin[2],
    c = Math.cos(angle),
    s = Math.sin(angle);
  return set3(dst, v[0], origin[1] + c * y - s * z, origin[2] + s * y + c * z);
}

/** The point `v`, turned counter-clockwise by `angle` radians about the line along y through `origin`. */
export function rotateY<T extends Destination = Float32Array>(
  v: Numbers,
  origin: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || origin[0] === undefined) checkArrays('vec3.rotateY', { v, origin });
  const z = v[2] - origin[2],
    x = v[0] - origin[0],
    c = Math.cos(angle),
    s = Math.sin(angle);
  return set3(dst, origin[0] + s * z + c * x, v[1], origin[2] + c * z - s * x);
}

/** The point `v`, turned counter-clockwise by `angle` radians about the line along z through `origin`. */
export function rotateZ<T extends Destination = Float32Array>(
  v: Numbers,
  origin: Numbers,
  angle: number,
  dst?: T,
): NoInfer<T> {
  if (v[0] === undefined || origin[0] === undefined) checkArrays('vec3.rotateZ', { v, origin });
  const x = v[0] - origin[0],
    y = v[1] - origin[1],
    c = Math.cos(angle),
    s = Math.sin(angle);
  return set3(dst, origin[0] + c * x - s * y, origin[1] + s * x + c * y, v[2]);
}

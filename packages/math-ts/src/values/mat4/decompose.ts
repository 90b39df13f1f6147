import { checkArrays } from '../../checks/arrays.js';
import { set3, type Destination, type Numbers } from '../destination.js';
import * as quat from '../quat.js';
import * as vec3 from '../vec3/index.js';

/** The three factors of T·R·S. `rotation` is a unit quaternion. */
export interface Decomposition<T extends Destination = Float32Array> {
  translation: T;
  rotation: T;
  scale: T;
}

/** Where `m` sends the origin: the first three numbers of its last column. */
export function getTranslation<T extends Destination = Float32Array>(
  m: Numbers,
  dst?: T,
): NoInfer<T> {
  if (m[0] === undefined) checkArrays('mat4.getTranslation', { m });
  return set3(dst, m[12], m[13], m[14]);
}

/**
 * The factors that `compose` turns back into `m`. A mirror shows as a negative x scale. A zero scale
 * is fine; shear and perspective have no such factors and are lost.
 */
export function decompose<T extends Destination = Float32Array>(
  m: Numbers,
  dst?: Decomposition<T>,
): Decomposition<NoInfer<T>> {
  if (m[0] === undefined) checkArrays('mat4.decompose', { m });
  const axes = [0, 4, 8].map((i) => [m[i], m[i + 1], m[i + 2]]);
  const scale = axes.map(vec3.length);
  for (const axis of axes) vec3.normalize(axis, axis);
  if (vec3.dot(axes[0], vec3.cross(axes[1], axes[2], [0, 0, 0])) < 0) {
    scale[0] = -scale[0];
    vec3.negate(axes[0], axes[0]);
  }
  const rotation = rotationOf(axes, scale);
  const parts = {
    translation: getTranslation(m, dst?.translation),
    rotation: quat.copy(rotation, dst?.rotation),
    scale: vec3.copy(scale, dst?.scale),
  };
  return dst ? Object.assign(dst, parts) : parts;
}

/** A rotation onto these unit axes. One that was scaled to nothing may point wherever suits. */
function rotationOf(axes: number[][], scale: number[]): number[] {
  const lost = [0, 1, 2].filter((i) => scale[i] === 0);
  if (lost.length > 1) {
    const kept = scale.findIndex((s) => s !== 0);
    const original = [0, 1, 2].map((i) => Number(i === kept));
    return kept < 0 ? [0, 0, 0, 1] : quat.rotationTo(original, axes[kept], [0, 0, 0, 1]);
  }
  for (const i of lost) vec3.cross(axes[(i + 1) % 3], axes[(i + 2) % 3], axes[i]);
  return quat.fromMatrix(axes.flat(), [0, 0, 0, 1]);
}

import { saturate } from '../../common/color.js';
import type { Source } from '../source.js';
import type { Table } from './body.js';
import { Type } from './header.js';
import { Group, type Role } from './roles.js';

/** Of vertices, or of faces. */
export interface Paint {
  colors?: Float32Array;
  alphas?: Float32Array;
}

/** The first spherical harmonic, 1 / 2√π, whose weights are a Gaussian splat's colour from every side. */
const CONSTANT_HARMONIC: number = 0.28209479;

export function paintOf(source: Source, { groups }: Role, table: Table | undefined): Paint {
  const [colors, alphas] = [Group.Color, Group.Alpha].map((group) => {
    const values = table?.groups[group],
      [first] = groups[group];
    if (!values?.length) return undefined;
    if (first.name !== 'f_dc_0') return toUnitRange(new Float32Array(values), first.type);
    source.warn('its Gaussian splats are drawn as points');
    return new Float32Array(values).map((weight) => saturate(0.5 + CONSTANT_HARMONIC * weight));
  });
  // Programs that have no use for alpha fill it with 255, 1 or 0.
  const isUnused = alphas && isPlain(alphas, 1) && (alphas[0] < 1.5 / 255 || alphas[0] === 1);
  return { colors, alphas: isUnused ? undefined : alphas };
}

/** Whether all items are the same. */
export function isPlain(values: Float32Array, size: number): boolean {
  for (let i = size; i < values.length; i++) if (values[i] !== values[i - size]) return false;
  return true;
}

/** Floats run to 1 and shorts to 65535, unless the values show that they were meant as bytes. In place. */
function toUnitRange(colors: Float32Array, type: Type): Float32Array {
  let highest = 0;
  for (let i = 0; i < colors.length; i++) if (colors[i] > highest) highest = colors[i];
  const full = highest > 255 ? 65535 : type < Type.Float32 || highest > 2 ? 255 : 1;
  for (let i = 0; i < colors.length; i++) {
    const value = colors[i];
    colors[i] = Number.isFinite(value)
      ? (value < 0 && type === Type.Int8 ? value + 256 : value) / full
      : 0.8;
  }
  return colors;
}

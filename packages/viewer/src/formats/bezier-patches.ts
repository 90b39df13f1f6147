// Bézier patches of any degree, as a model holds them.

import { bezier } from '@eyespace/core-as';
import { List } from './list.js';
import type { RawModel, RawPart } from './source.js';

export const MAX_DEGREE: number = 32;

export interface Patch {
  /** Along the direction that varies fastest, then along the other. */
  degrees: [number, number];
  points: Float64Array;
}

/** Low degrees are raised to bicubic, and higher ones become a part of this name. */
export function modelOfPatches(patches: readonly Patch[], name: string): RawModel {
  const low = patches.filter(({ degrees }) => Math.max(...degrees) <= 3);
  const high = patches.filter(({ degrees }) => Math.max(...degrees) > 3);
  const bicubic = new Float64Array(48 * low.length);
  low.forEach(({ points, degrees }, i) => {
    if (points.length === 48) bicubic.set(points, 48 * i);
    else bezier.elevatePatch(points, degrees, [3, 3], bicubic.subarray(48 * i, 48 * i + 48));
  });
  return {
    parts: high.length > 0 ? [tessellate(high, name)] : [],
    patches: low.length > 0 ? bicubic : undefined,
  };
}

/** Patches above degree 3, which the core's batch calls do not take. */
function tessellate(patches: Patch[], name: string): RawPart {
  const segments = Math.min(Math.max(Math.floor(Math.sqrt(2 ** 19 / patches.length)), 4), 64),
    side = segments + 1;
  const positions = new Float64Array(3 * side * side * patches.length),
    indices = new List(Uint32Array);
  let vertex = 0;
  for (const { degrees, points } of patches) {
    const [alongU, alongV] = degrees.map((degree) =>
      Array.from({ length: side }, (_, i) => bezier.bernstein<number[]>(degree, i / segments, [])),
    );
    const curve = new Float64Array(3 * (degrees[0] + 1));
    for (let j = 0; j < side; j++) {
      curve.fill(0);
      points.forEach(
        (value, at) =>
          (curve[at % curve.length] += alongV[j][Math.floor(at / curve.length)] * value),
      );
      for (let i = 0; i < side; i++, vertex++) {
        for (let at = 0; at < curve.length; at++)
          positions[3 * vertex + (at % 3)] += alongU[i][Math.floor(at / 3)] * curve[at];
        if (i < segments && j < segments)
          for (const step of [0, 1, side, 1, side + 1, side]) indices.push(vertex + step);
      }
    }
  }
  return { name, positions, indices: indices.values() };
}

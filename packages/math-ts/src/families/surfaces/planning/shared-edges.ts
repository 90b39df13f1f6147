// Which edges are the same curve: those with the same four control points, in either order.

import { mix } from '../../../data/hash.js';
import { CORNERS, STEPS_ALONG } from '../sides.js';

/** In place of a curve's number, for an edge whose control points are one point. */
export const COLLAPSED: number = -1;

/** For each side of each patch, the number of the first side that is the same curve. */
export function findSharedEdges(points: Float32Array): Int32Array {
  const curves = new Int32Array(points.length / 12),
    bits = new Int32Array(points.buffer, points.byteOffset, points.length);
  // Open addressing, at most half full. A slot holds a side's number plus one.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * curves.length + 1))),
    mask = slots.length - 1;
  for (let side = 0; side < curves.length; side++) {
    const start = startOf(side),
      step = stepOf(side);
    if (areSame(points, start, step, start, 0)) {
      curves[side] = COLLAPSED;
      continue;
    }
    // A sum is the same from either end.
    let hash = 0;
    for (let k = 0; k < 4; k++) hash = (hash + hashPoint(bits, start + k * step)) | 0;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = startOf(slots[slot] - 1),
        otherStep = stepOf(slots[slot] - 1);
      if (areSame(points, start, step, other + 3 * otherStep, -otherStep)) break;
      if (areSame(points, start, step, other, otherStep)) break;
    }
    slots[slot] ||= side + 1;
    curves[side] = slots[slot] - 1;
  }
  return curves;
}

const startOf = (side: number): number => 48 * (side >> 2) + 3 * CORNERS[side & 3];
const stepOf = (side: number): number => 3 * STEPS_ALONG[side & 3];

function areSame(
  points: Float32Array,
  a: number,
  aStep: number,
  b: number,
  bStep: number,
): boolean {
  for (let k = 0; k < 4; k++, a += aStep, b += bStep)
    for (let axis = 0; axis < 3; axis++) if (points[a + axis] !== points[b + axis]) return false;
  return true;
}

function hashPoint(bits: Int32Array, at: number): number {
  let hash = 0;
  for (let axis = 0; axis < 3; axis++) {
    // −0 equals 0, so it must hash alike.
    hash = mix(hash, bits[at + axis] << 1 === 0 ? 0 : bits[at + axis]);
  }
  return hash;
}

// Which edges are the same curve: those with the same four control points, in either order. Points are
// snapped to a fine grid first, since a seam's two sides often differ by sin(2π), which the sums absorb. A
// false match only costs triangles.

import { mix } from '../../../data/hash.js';
import { CORNERS, STEPS_ALONG } from '../sides.js';

/** In place of a curve's number, for an edge whose control points are one point. */
export const COLLAPSED: number = -1;

/** About a cell's share of its edge. It is no power of two, so that no round size lies between two grids. */
const CELL_SHARE: number = 1e-4;
const EXPONENT_BITS: number = 0x7f800000;
const SMALLEST_FLOAT: number = 2 ** -149;

const float: Float32Array = /* @__PURE__ */ new Float32Array(1);
const floatBits: Int32Array = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** For each side of each patch, the number of the first side that is the same curve. */
export function findSharedEdges(points: Float32Array): Int32Array {
  const curves = new Int32Array(points.length / 12),
    snapped = new Float32Array(points.length),
    bits = new Int32Array(snapped.buffer);
  // Open addressing, at most half full. A slot holds a side's number plus one.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2(2 * curves.length + 1))),
    mask = slots.length - 1;
  for (let side = 0; side < curves.length; side++) {
    const start = 12 * side;
    if (!snap(points, side, snapped)) {
      curves[side] = COLLAPSED;
      continue;
    }
    // A sum is the same from either end.
    let hash = 0;
    for (let at = start; at < start + 12; at += 3)
      hash = (hash + mix(mix(mix(0, bits[at]), bits[at + 1]), bits[at + 2])) | 0;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 1) & mask) {
      const other = 12 * (slots[slot] - 1);
      if (areSame(bits, start, other + 9, -3) || areSame(bits, start, other, 3)) break;
    }
    slots[slot] ||= side + 1;
    curves[side] = slots[slot] - 1;
  }
  return curves;
}

/** Writes a side's four points to its place in `snapped`, unless they are one point. */
function snap(points: Float32Array, side: number, snapped: Float32Array): boolean {
  const first = 48 * (side >> 2) + 3 * CORNERS[side & 3],
    step = 3 * STEPS_ALONG[side & 3];
  let size = 0;
  for (let at = first; at !== first + 3 * step; at += step) {
    for (let k = at; k < at + 3; k++) size = Math.max(size, Math.abs(points[k + step] - points[k]));
  }
  if (size === 0) return false;

  float[0] = CELL_SHARE * size;
  floatBits[0] &= EXPONENT_BITS;
  const cell = float[0] || SMALLEST_FLOAT;
  for (let from = first, to = 12 * side; from !== first + 4 * step; from += step, to += 3) {
    // Adding a half also turns −0 into 0.
    for (let k = 0; k < 3; k++) snapped[to + k] = cell * Math.floor(points[from + k] / cell + 0.5);
  }
  return true;
}

function areSame(bits: Int32Array, a: number, b: number, bStep: number): boolean {
  for (const end = a + 12; a < end; a += 3, b += bStep)
    for (let k = 0; k < 3; k++) if (bits[a + k] !== bits[b + k]) return false;
  return true;
}

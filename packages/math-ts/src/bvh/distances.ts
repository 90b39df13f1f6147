// What the queries that look for a closest place share.

import type { Tree } from './tree.js';

/** A place on a triangle. */
export interface Place {
  /** The triangle's lane of its leaf. */
  corners: number;
  /** The weights of its corners b and c. */
  weightB: number;
  weightC: number;
}

/** One coordinate of a place, in its mesh's space. */
export function placeAlong({ floats }: Tree, place: Place, axis: number): number {
  const at = place.corners + 12 * axis,
    a = floats[at];
  return a + place.weightB * (floats[at + 4] - a) + place.weightC * (floats[at + 8] - a);
}

/** How far p is outside a slab. (a + |a|) / 2 is a or 0, whichever is greater, with no branch. */
export function toSlab(low: number, high: number, p: number): number {
  return 0.5 * (low - p + Math.abs(low - p) + (p - high + Math.abs(p - high)));
}

/** To 0..1. The NaN of an edge with no length gives 0. */
export function clamp(share: number): number {
  return share > 0 ? (share < 1 ? share : 1) : 0;
}

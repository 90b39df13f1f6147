// A slot is a node's start plus a lane: the place of one child's box.

import { BvhNode } from '../../../../bvh/layout.js';

export function setSlab(
  floats: Float32Array,
  slot: number,
  axis: number,
  low: number,
  high: number,
): void {
  floats[slot + BvhNode.Boxes + 8 * axis] = low;
  floats[slot + BvhNode.Boxes + 8 * axis + 4] = high;
}

export function emptySlot(floats: Float32Array, slot: number): void {
  for (let axis = 0; axis < 3; axis++) setSlab(floats, slot, axis, Infinity, -Infinity);
}

/** Gives the slot the box around a node's four. */
export function measureNode(floats: Float32Array, node: number, slot: number): void {
  for (let axis = 0, at = node + BvhNode.Boxes; axis < 3; axis++, at += 8) {
    const low = Math.min(floats[at], floats[at + 1], floats[at + 2], floats[at + 3]),
      high = Math.max(floats[at + 4], floats[at + 5], floats[at + 6], floats[at + 7]);
    setSlab(floats, slot, axis, low, high);
  }
}

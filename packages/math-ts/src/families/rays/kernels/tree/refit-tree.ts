// Makes a tree's leaves and nodes from its plan and the positions. A node comes before its children,
// so going from the last to the first finds each child done.

import { greatest, least } from '../../../../runtime/branchless.js';
import { Branching, BvhLeaf, BvhNode, Corner, Header, Member } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { emptySlot, measureNode, setSlab } from './slots.js';

/** More than `least` and `greatest` can take from a leaf's box, as a share of its length. */
const ROUNDING: number = 2 ** -46;

export function refitTree(words: Int32Array, positions: Float32Array): void {
  const floats = floatsOf(words),
    root = words[Header.Root],
    branchings = Header.Size + Member.Size * words[Header.TriangleCount];
  let leaf = words[Header.Length];
  for (let number = words[Header.NodeCount] - 1; number >= 0; number--) {
    const node = root + BvhNode.Size * number;
    for (let lane = 3; lane >= 0; lane--) {
      const child = words[branchings + Branching.Size * number + lane],
        slot = node + lane;
      if (child < 0) {
        leaf -= BvhLeaf.Size;
        words[slot + BvhNode.Links] = ~leaf;
        fillLeaf(words, floats, leaf, positions, ~child, slot);
      } else if (child > 0) {
        words[slot + BvhNode.Links] = root + BvhNode.Size * child;
        measureNode(floats, root + BvhNode.Size * child, slot);
      } else {
        words[slot + BvhNode.Links] = 0;
        emptySlot(floats, slot);
      }
    }
    for (let slot = node; slot < node + 4; slot++)
      words[slot + BvhNode.Masks] = 0 - +isWorthEntering(floats, node, slot);
  }
}

/**
 * Apps hide a part by collapsing it to a point. All of its triangles are then equally close to any query, and none
 * could be ruled out by distance, so only the first lane at each point is entered.
 */
function isWorthEntering(floats: Float32Array, node: number, slot: number): boolean {
  if (!isPointAt(floats, slot, slot)) return floats[slot] <= floats[slot + 4];
  for (let earlier = node; earlier < slot; earlier++)
    if (isPointAt(floats, earlier, slot)) return false;
  return true;
}

/** Whether a slot's box is just the lowest corner of the other's. */
function isPointAt(floats: Float32Array, slot: number, other: number): boolean {
  for (let at = BvhNode.Boxes; at < BvhNode.Links; at += 8)
    if (floats[slot + at + 4] !== floats[other + at] || floats[slot + at] !== floats[other + at])
      return false;
  return true;
}

/** Also writes the leaf's box into its slot. `members` is as the plan has them. */
function fillLeaf(
  words: Int32Array,
  floats: Float32Array,
  leaf: number,
  positions: Float32Array,
  members: number,
  slot: number,
): void {
  const count = (members & 3) + 1,
    first = Header.Size + Member.Size * (members >> 2);
  const start = 3 * words[first];
  // prettier-ignore
  let lowX = positions[start], lowY = positions[start + 1], lowZ = positions[start + 2],
    highX = lowX, highY = lowY, highZ = lowZ;
  for (let lane = 0, member = first; lane < count; lane++, member += Member.Size) {
    words[leaf + BvhLeaf.Triangles + lane] = words[member + Member.Triangle];
    const at = leaf + BvhLeaf.Corners + lane,
      a = 3 * words[member + Member.Vertices],
      b = 3 * words[member + Member.Vertices + 1],
      c = 3 * words[member + Member.Vertices + 2];
    const ax = (floats[at + Corner.Ax] = positions[a]),
      bx = (floats[at + Corner.Bx] = positions[b]),
      cx = (floats[at + Corner.Cx] = positions[c]);
    lowX = least(lowX, least(ax, least(bx, cx)));
    highX = greatest(highX, greatest(ax, greatest(bx, cx)));
    const ay = (floats[at + Corner.Ay] = positions[a + 1]),
      by = (floats[at + Corner.By] = positions[b + 1]),
      cy = (floats[at + Corner.Cy] = positions[c + 1]);
    lowY = least(lowY, least(ay, least(by, cy)));
    highY = greatest(highY, greatest(ay, greatest(by, cy)));
    const az = (floats[at + Corner.Az] = positions[a + 2]),
      bz = (floats[at + Corner.Bz] = positions[b + 2]),
      cz = (floats[at + Corner.Cz] = positions[c + 2]);
    lowZ = least(lowZ, least(az, least(bz, cz)));
    highZ = greatest(highZ, greatest(az, greatest(bz, cz)));
  }
  for (let lane = count; lane < 4; lane++) words[leaf + BvhLeaf.Triangles + lane] = -1;

  const padX = ROUNDING * (highX - lowX),
    padY = ROUNDING * (highY - lowY),
    padZ = ROUNDING * (highZ - lowZ);
  setSlab(floats, slot, 0, lowX - padX, highX + padX);
  setSlab(floats, slot, 1, lowY - padY, highY + padY);
  setSlab(floats, slot, 2, lowZ - padZ, highZ + padZ);
  if (!Number.isFinite(padX + padY + padZ)) measureFinite(words, floats, leaf, count, slot);
}

/** Puts NaN in place of a leaf's infinities, and leaves each triangle that has one out of the leaf and its box. */
function measureFinite(
  words: Int32Array,
  floats: Float32Array,
  leaf: number,
  count: number,
  slot: number,
): void {
  emptySlot(floats, slot);
  for (let corners = leaf; corners < leaf + count; corners++) {
    let sum = 0;
    for (let at = corners; at < corners + BvhLeaf.Triangles; at += 4)
      sum += floats[at] = Number.isFinite(floats[at]) ? floats[at] : NaN;
    if (Number.isNaN(sum)) {
      words[corners + BvhLeaf.Triangles] = -1;
      continue;
    }
    for (let axis = 0, at = corners; axis < 3; axis++, at += 12) {
      const low = Math.min(floats[slot + 8 * axis], floats[at], floats[at + 4], floats[at + 8]),
        high = Math.max(floats[slot + 8 * axis + 4], floats[at], floats[at + 4], floats[at + 8]);
      setSlab(floats, slot, axis, low, high);
    }
  }
}

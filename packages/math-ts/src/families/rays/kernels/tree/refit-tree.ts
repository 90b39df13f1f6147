// Makes a tree's leaves and nodes from its plan and the positions. A node comes before its children,
// so going from the last to the first finds each child done.

import { Branching, BvhLeaf, BvhNode, Header, Member } from '../../layout.js';
import { floatsOf } from '../floats-of.js';

export function refitTree(words: Int32Array, positions: Float32Array): void {
  const floats = floatsOf(words),
    root = words[Header.Root],
    branchings = Header.Size + Member.Size * words[Header.TriangleCount];
  let leaf = words[Header.Length];
  for (let number = words[Header.NodeCount] - 1; number >= 0; number--) {
    for (let lane = 3; lane >= 0; lane--) {
      const child = words[branchings + Branching.Size * number + lane],
        slot = root + BvhNode.Size * number + lane;
      if (child < 0) {
        leaf -= BvhLeaf.Size;
        words[slot + BvhNode.Links] = ~leaf;
        fillLeaf(words, floats, leaf, positions, ~child, slot);
      } else if (child > 0) {
        words[slot + BvhNode.Links] = root + BvhNode.Size * child;
        measureNode(floats, root + BvhNode.Size * child, slot);
      } else {
        words[slot + BvhNode.Links] = 0;
        for (let axis = 0; axis < 3; axis++) setSlab(floats, slot, axis, Infinity, -Infinity);
      }
    }
  }
}

/** A slot is a node's start plus a lane. */
function setSlab(
  floats: Float32Array,
  slot: number,
  axis: number,
  low: number,
  high: number,
): void {
  floats[slot + BvhNode.Boxes + 8 * axis] = low;
  floats[slot + BvhNode.Boxes + 8 * axis + 4] = high;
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
  let from = 3 * words[first];
  // prettier-ignore
  let lowX = positions[from], lowY = positions[from + 1], lowZ = positions[from + 2],
    highX = lowX, highY = lowY, highZ = lowZ, sum = 0;
  for (let lane = 0, member = first; lane < count; lane++, member += Member.Size) {
    words[leaf + BvhLeaf.Triangles + lane] = words[member + Member.Triangle];
    for (let corner = 0, at = leaf + lane; corner < 3; corner++, at += 4) {
      from = 3 * words[member + Member.Vertices + corner];
      const x = (floats[at] = positions[from]),
        y = (floats[at + 12] = positions[from + 1]),
        z = (floats[at + 24] = positions[from + 2]);
      sum += x + y + z;
      if (x < lowX) lowX = x;
      if (y < lowY) lowY = y;
      if (z < lowZ) lowZ = z;
      if (x > highX) highX = x;
      if (y > highY) highY = y;
      if (z > highZ) highZ = z;
    }
  }
  for (let lane = count; lane < 4; lane++) words[leaf + BvhLeaf.Triangles + lane] = -1;
  setSlab(floats, slot, 0, lowX, highX);
  setSlab(floats, slot, 1, lowY, highY);
  setSlab(floats, slot, 2, lowZ, highZ);
  if (!Number.isFinite(sum)) measureFinite(floats, leaf, count, slot);
}

/** Puts NaN in place of a leaf's infinities, and leaves them all out of its box. */
function measureFinite(floats: Float32Array, leaf: number, count: number, slot: number): void {
  for (let axis = 0; axis < 3; axis++) {
    const finite: number[] = [];
    for (let i = 0; i < 3 * count; i++) {
      const at = leaf + 12 * axis + 4 * (i % 3) + Math.floor(i / 3);
      if (Number.isFinite(floats[at])) finite.push(floats[at]);
      else floats[at] = NaN;
    }
    setSlab(floats, slot, axis, Math.min(...finite), Math.max(...finite));
  }
}

function measureNode(floats: Float32Array, node: number, slot: number): void {
  for (let axis = 0, at = node + BvhNode.Boxes; axis < 3; axis++, at += 8) {
    const low = Math.min(floats[at], floats[at + 1], floats[at + 2], floats[at + 3]),
      high = Math.max(floats[at + 4], floats[at + 5], floats[at + 6], floats[at + 7]);
    setSlab(floats, slot, axis, low, high);
  }
}

// Plans a mesh's tree from the boxes of its triangles.

import { Branching, BvhLeaf, BvhNode, Header, Member } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { Planner } from './planner.js';
import { Item, type Items } from './range.js';

export function planTree(
  positions: Float32Array,
  vertexCount: number,
  indices: Uint32Array,
  triangleCount: number,
  words: Int32Array,
  plan: Int32Array,
): boolean {
  for (let i = 0; i < indices.length; i++) if (indices[i] >= vertexCount) return false;
  const items = { words, floats: floatsOf(words) };
  measureItems(positions, indices, items);
  const branchings = Header.Size + Member.Size * triangleCount;
  const planner = new Planner(items, plan, branchings);
  planner.planNode(0, Item.Size * triangleCount, 0);
  writeMembers(indices, triangleCount, words, plan);

  const { nodeCount, leafCount } = planner;
  // Nodes start on a cache line.
  const root = (branchings + Branching.Size * nodeCount + 15) & ~15;
  plan[Header.Root] = root;
  plan[Header.Length] = root + BvhNode.Size * nodeCount + BvhLeaf.Size * leafCount;
  plan[Header.NodeCount] = nodeCount;
  plan[Header.TriangleCount] = triangleCount;
  plan[Header.VertexCount] = vertexCount;
  return true;
}

function measureItems(positions: Float32Array, indices: Uint32Array, items: Items): void {
  const { floats, words } = items;
  for (let i = 0, at = 0, triangle = 0; i < indices.length; i += 3, at += Item.Size, triangle++) {
    const p = 3 * indices[i],
      q = 3 * indices[i + 1],
      r = 3 * indices[i + 2];
    for (let k = 0; k < 3; k++) {
      const a = positions[p + k],
        b = positions[q + k],
        c = positions[r + k];
      // NaN if any is not finite, and then no box grows by it.
      const sum = a + b + c,
        spoiler = sum - sum;
      floats[at + Item.Low + k] = Math.min(a, b, c) + spoiler;
      floats[at + Item.High + k] = Math.max(a, b, c) + spoiler;
    }
    words[at + Item.Number] = triangle;
  }
}

function writeMembers(
  indices: Uint32Array,
  triangleCount: number,
  items: Int32Array,
  plan: Int32Array,
): void {
  for (let i = 0, at = Header.Size; i < triangleCount; i++, at += Member.Size) {
    const triangle = items[Item.Size * i + Item.Number];
    for (let k = 0; k < 3; k++) plan[at + Member.Vertices + k] = indices[3 * triangle + k];
    plan[at + Member.Triangle] = triangle;
  }
}

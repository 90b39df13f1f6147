// Plans a mesh's tree from the boxes of its triangles.

import { Branching, BvhLeaf, BvhNode, Header, Member } from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { Item, Planner } from './planner';
import { ITEM_BYTES } from './range';

export function planTree(
  positions: usize,
  vertexCount: u32,
  indices: usize,
  triangleCount: u32,
  items: usize,
  plan: usize,
): bool {
  if (!measureItems(positions, vertexCount, indices, triangleCount, items)) return false;
  const members = plan + 4 * Header.Size;
  Planner.plan(items, triangleCount, members + 4 * Member.Size * triangleCount);
  writeMembers(indices, triangleCount, items, members);

  const nodeCount = Planner.nodeCount,
    leafCount = Planner.leafCount;
  const planLength = Header.Size + Member.Size * triangleCount + Branching.Size * nodeCount;
  // Nodes start on a cache line.
  const root = (planLength + 15) & ~15;
  store<u32>(plan, root, 4 * Header.Root);
  store<u32>(plan, root + BvhNode.Size * nodeCount + BvhLeaf.Size * leafCount, 4 * Header.Length);
  store<u32>(plan, nodeCount, 4 * Header.NodeCount);
  store<u32>(plan, triangleCount, 4 * Header.TriangleCount);
  store<u32>(plan, vertexCount, 4 * Header.VertexCount);
  return true;
}

/** False if an index is out of range. */
function measureItems(
  positions: usize,
  vertexCount: u32,
  indices: usize,
  triangleCount: u32,
  item: usize,
): bool {
  for (let triangle: u32 = 0; triangle < triangleCount; triangle++) {
    const p = load<u32>(indices),
      q = load<u32>(indices, 4),
      r = load<u32>(indices, 8);
    if (max(max(p, q), r) >= vertexCount) return false;
    const a = Box.vertex(positions, p),
      b = Box.vertex(positions, q),
      c = Box.vertex(positions, r);
    const low = f32x4.pmin(f32x4.pmin(f32x4.pmin(Box.emptyLow(), a), b), c),
      high = f32x4.pmax(f32x4.pmax(f32x4.pmax(Box.emptyHigh(), a), b), c);
    Item.store(item, triangle, low, high);
    indices += 12;
    item += ITEM_BYTES;
  }
  return true;
}

function writeMembers(indices: usize, triangleCount: u32, item: usize, member: usize): void {
  for (const end = item + ITEM_BYTES * triangleCount; item < end; item += ITEM_BYTES) {
    const triangle = Item.number(item);
    v128.store(member, i32x4.replace_lane(v128.load(indices + 12 * triangle), 3, triangle));
    member += 4 * Member.Size;
  }
}

// Plans a four-wide tree from the top down: a node's largest child is split until it has four. A leaf
// holds the four triangles that one SIMD test takes.

import {
  Branching,
  BvhLeaf,
  BvhNode,
  Depth,
  Header,
  Member,
} from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { divide, ITEM_BYTES, middleOf, Range } from './range';
import { split } from './split';

const RANGE_BYTES: usize = 48;
/** Four for each level. */
const CHILDREN: usize = memory.data(4 * i32(RANGE_BYTES) * Depth.Deepest, 16);
/** Boxes are planned at a quarter of their size, so that no sum of two coordinates overflows. */
const SHRINK: f32 = 0.25;
/** Set in a triangle's number, this makes it an ordinary float. Arithmetic on a subnormal one is slow. */
const AS_FLOAT: u32 = 0x40000000;

let firstItem: usize = 0;
let branchings: usize = 0;
let nodeCount: u32 = 0;
let leafCount: u32 = 0;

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
  firstItem = items;
  branchings = members + 4 * Member.Size * triangleCount;
  nodeCount = leafCount = 0;
  childAt(0, 0).cover(items, items + ITEM_BYTES * triangleCount);
  planNode(0);
  writeMembers(indices, triangleCount, items, members);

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
  const shrink = f32x4.splat(SHRINK);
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
    v128.store(item, i32x4.replace_lane(f32x4.mul(low, shrink), 3, triangle | AS_FLOAT));
    v128.store(item, f32x4.mul(high, shrink), 16);
    indices += 12;
    item += ITEM_BYTES;
  }
  return true;
}

function childAt(depth: u32, lane: u32): Range {
  return changetype<Range>(CHILDREN + RANGE_BYTES * (4 * depth + lane));
}

/** Plans the node whose items are this level's first range, and returns its number. */
function planNode(depth: u32): u32 {
  const node = nodeCount++,
    branching = branchings + 4 * Branching.Size * node;
  let childCount: u32 = 1;
  for (; childCount < 4; childCount++) {
    const largest = largestChild(depth, childCount);
    if (largest.count <= 4) break;
    const cut = depth < u32(Depth.Weighed) ? split(largest) : middleOf(largest);
    divide(largest, cut, childAt(depth, childCount));
  }
  v128.store(branching, i32x4.splat(0));
  for (let lane: u32 = 0; lane < childCount; lane++)
    store<i32>(branching + 4 * lane, planChild(childAt(depth, lane), depth + 1));
  return node;
}

function planChild(child: Range, depth: u32): i32 {
  const count = child.count;
  if (count == 0) return 0;
  if (count <= 4) {
    leafCount++;
    return ~(4 * i32((child.start - firstItem) / ITEM_BYTES) + count - 1);
  }
  const whole = childAt(depth, 0);
  whole.low = child.low;
  whole.high = child.high;
  whole.start = child.start;
  whole.end = child.end;
  return planNode(depth);
}

/** By area, or by count where the tree has grown too deep. It is a leaf only if all are. */
function largestChild(depth: u32, childCount: u32): Range {
  // A weight's bits, with the lane in the lowest, so that the greatest is found with no branch.
  let best: u32 = 0;
  for (let lane: u32 = 0; lane < childCount; lane++) {
    const child = childAt(depth, lane),
      count = child.count;
    const weight = depth < u32(Depth.Weighed) ? Box.area(child.size) : f32(i32(count));
    best = max(best, select((reinterpret<u32>(weight) & ~7) | 4 | lane, 0, count > 4));
  }
  return childAt(depth, best & 3);
}

function writeMembers(indices: usize, triangleCount: u32, item: usize, member: usize): void {
  for (const end = item + ITEM_BYTES * triangleCount; item < end; item += ITEM_BYTES) {
    const triangle = load<u32>(item, 12) ^ AS_FLOAT;
    v128.store(member, i32x4.replace_lane(v128.load(indices + 12 * triangle), 3, triangle));
    member += 4 * Member.Size;
  }
}

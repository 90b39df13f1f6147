// Plans a four-wide tree over boxes from the top down: a node's largest child is split until it has four. A leaf
// holds the four items that one SIMD test takes.

import { Branching, Depth } from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { divide, ITEM_BYTES, middleOf, Range } from './range';
import { split } from './split';

const RANGE_BYTES: usize = 48;
/** Four for each level. */
const CHILDREN: usize = memory.data(4 * i32(RANGE_BYTES) * Depth.Deepest, 16);
/** Boxes are planned at a quarter of their size, so that no sum of two coordinates overflows. */
const SHRINK: f32 = 0.25;
/** Set in an item's number, this makes it an ordinary float. Arithmetic on a subnormal one is slow. */
const AS_FLOAT: u32 = 0x40000000;

let firstItem: usize = 0;
let branchings: usize = 0;

export class Item {
  @inline static store(item: usize, number: u32, low: v128, high: v128): void {
    const shrink = f32x4.splat(SHRINK);
    v128.store(item, i32x4.replace_lane(f32x4.mul(low, shrink), 3, number | AS_FLOAT));
    v128.store(item, f32x4.mul(high, shrink), 16);
  }

  @inline static number(item: usize): u32 {
    return load<u32>(item, 12) ^ AS_FLOAT;
  }
}

export class Planner {
  static nodeCount: u32 = 0;
  static leafCount: u32 = 0;

  /** Puts the items in the order of the leaves, and writes the branchings. */
  static plan(items: usize, count: u32, firstBranching: usize): void {
    firstItem = items;
    branchings = firstBranching;
    Planner.nodeCount = Planner.leafCount = 0;
    childAt(0, 0).cover(items, items + ITEM_BYTES * count);
    planNode(0);
  }
}

function childAt(depth: u32, lane: u32): Range {
  return changetype<Range>(CHILDREN + RANGE_BYTES * (4 * depth + lane));
}

/** Plans the node whose items are this level's first range, and returns its number. */
function planNode(depth: u32): u32 {
  const node = Planner.nodeCount++,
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
    Planner.leafCount++;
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

// Plans a four-wide tree over boxes from the top down: a node's largest child is split until it has four. A leaf
// holds up to four items.

import { Branching, Depth } from '../../../../bvh/layout.js';
import { Item, type Items, Range } from './range.js';
import { split } from './split.js';

/** Four for each level that a tree has had. */
const childrenAt: Range[][] = [];

export class Planner {
  nodeCount: number = 0;
  leafCount: number = 0;

  constructor(
    private readonly items: Items,
    private readonly plan: Int32Array,
    private readonly branchings: number,
  ) {}

  /** Returns the node's number. `box` is that of its items, if it is known. */
  planNode(start: number, end: number, depth: number, box?: Float32Array): number {
    const { items, plan } = this,
      node = this.nodeCount++,
      children = (childrenAt[depth] ??= [new Range(), new Range(), new Range(), new Range()]);
    if (box) {
      for (let k = 0; k < Item.Size; k++) children[0].box[k] = box[k];
      children[0].start = start;
      children[0].end = end;
    } else children[0].cover(items.floats, start, end);

    let childCount = 1;
    for (; childCount < 4; childCount++) {
      const largest = largestChild(children, childCount, depth);
      if (!largest) break;
      const cut = depth < Depth.Weighed ? split(items, largest) : largest.middle;
      children[childCount].cover(items.floats, cut, largest.end);
      largest.cover(items.floats, largest.start, cut);
    }
    for (let lane = 0, at = this.branchings + Branching.Size * node; lane < 4; lane++)
      plan[at + lane] = lane < childCount ? this.planChild(children[lane], depth + 1) : 0;
    return node;
  }

  private planChild({ start, end, count, box }: Range, depth: number): number {
    if (count === 0) return 0;
    if (count > 4) return this.planNode(start, end, depth, box);
    this.leafCount++;
    return ~(4 * (start / Item.Size) + count - 1);
  }
}

/** Of those that are no leaf: by area, or by count where the tree has grown too deep. */
function largestChild(children: Range[], childCount: number, depth: number): Range | undefined {
  let largest: Range | undefined,
    greatest = 0;
  for (let lane = 0; lane < childCount; lane++) {
    const child = children[lane];
    if (child.count <= 4) continue;
    const weight = depth < Depth.Weighed ? child.area : child.count;
    if (largest && !(weight > greatest)) continue;
    largest = child;
    greatest = weight;
  }
  return largest;
}

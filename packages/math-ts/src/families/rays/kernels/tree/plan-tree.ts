// Plans a four-wide tree from the top down: a node's largest child is split until it has four. A leaf
// holds up to four triangles.

import { Branching, BvhLeaf, BvhNode, Depth, Header, Member } from '../../../../bvh/layout.js';
import { floatsOf } from '../floats-of.js';
import { Item, type Items, Range } from './range.js';
import { split } from './split.js';

/** Four for each level that a tree has had. */
const childrenAt: Range[][] = [];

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
    words[at + Item.Triangle] = triangle;
  }
}

class Planner {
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

function writeMembers(
  indices: Uint32Array,
  triangleCount: number,
  items: Int32Array,
  plan: Int32Array,
): void {
  for (let i = 0, at = Header.Size; i < triangleCount; i++, at += Member.Size) {
    const triangle = items[Item.Size * i + Item.Triangle];
    for (let k = 0; k < 3; k++) plan[at + Member.Vertices + k] = indices[3 * triangle + k];
    plan[at + Member.Triangle] = triangle;
  }
}

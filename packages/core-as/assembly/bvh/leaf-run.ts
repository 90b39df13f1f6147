// The addresses of the first and the last leaf of a mesh's subtree. It must have at least one.

import { BvhNode } from '../../../math-ts/src/bvh/layout';

export class LeafRun {
  @inline static first(mesh: usize, node: usize): usize {
    while (LeafRun.leavesOf(node) == 0) node += 4 * BvhNode.Size;
    return mesh + 4 * ~LeafRun.link(node, ctz(LeafRun.leavesOf(node)));
  }

  @inline static last(mesh: usize, node: usize): usize {
    while (true) {
      const child = max(
        max(LeafRun.link(node, 0), LeafRun.link(node, 1)),
        max(LeafRun.link(node, 2), LeafRun.link(node, 3)),
      );
      if (child <= 0) break;
      node = mesh + 4 * child;
    }
    while (LeafRun.leavesOf(node) == 0) node -= 4 * BvhNode.Size;
    return mesh + 4 * ~LeafRun.link(node, 31 - clz(LeafRun.leavesOf(node)));
  }

  /** A bit for each lane that is a leaf. */
  @inline private static leavesOf(node: usize): i32 {
    return i32x4.bitmask(v128.load(node, 4 * BvhNode.Links));
  }

  @inline private static link(node: usize, lane: i32): i32 {
    return load<i32>(node + 4 * lane, 4 * BvhNode.Links);
  }
}

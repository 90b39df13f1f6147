// Makes a tree's leaves and nodes from its plan and the positions. A node comes before its children,
// so going from the last to the first finds each child done.

import { Branching, BvhLeaf, BvhNode, Header, Member } from '../../../../../math-ts/src/bvh/layout';
import { Transpose } from '../../../simd/packed';
import { Box } from '../../../bvh/boxes';

/** The four children's boxes, before they go into lanes. */
const LOWS: usize = memory.data(64, 16);
const HIGHS: usize = memory.data(64, 16);
const MEMBER_BYTES: usize = 4 * Member.Size;
/** For a leaf of one to four triangles, −1 in each spare lane. */
// prettier-ignore
const SPARE_LANES: usize = memory.data<i32>([
  0, -1, -1, -1,
  0, 0, -1, -1,
  0, 0, 0, -1,
  0, 0, 0, 0,
], 16);

export function refitTree(tree: usize, positions: usize): void {
  const root = load<u32>(tree, 4 * Header.Root),
    members = tree + 4 * Header.Size,
    branchings = members + MEMBER_BYTES * load<u32>(tree, 4 * Header.TriangleCount);
  let leaf = load<u32>(tree, 4 * Header.Length);
  for (let number = load<i32>(tree, 4 * Header.NodeCount) - 1; number >= 0; number--) {
    const node = tree + 4 * (root + BvhNode.Size * number);
    for (let lane = 3; lane >= 0; lane--) {
      const child = load<i32>(branchings + 4 * (Branching.Size * number + lane));
      let link = 0;
      if (child < 0) {
        leaf -= BvhLeaf.Size;
        link = ~leaf;
        const first = members + MEMBER_BYTES * (~child >> 2);
        Child.fillLeaf(tree + 4 * leaf, positions, first, ~child & 3, lane);
      } else if (child > 0) {
        link = root + BvhNode.Size * child;
        Child.measureNode(tree + 4 * link, lane);
      } else Child.setBox(lane, Box.emptyLow(), Box.emptyHigh());
      store<i32>(node + 4 * lane, link, 4 * BvhNode.Links);
    }
    Child.intoLanes(LOWS, node + 4 * BvhNode.Boxes);
    Child.intoLanes(HIGHS, node + 4 * BvhNode.Boxes + 16);
  }
}

class Child {
  @inline static setBox(lane: i32, low: v128, high: v128): void {
    v128.store(LOWS + 16 * lane, low);
    v128.store(HIGHS + 16 * lane, high);
  }

  /** Spare lanes repeat the last triangle's corners, which leaves the box as it is. */
  @inline static fillLeaf(leaf: usize, positions: usize, first: usize, more: u32, lane: i32): void {
    const second = first + MEMBER_BYTES * min(1, more),
      third = first + MEMBER_BYTES * min(2, more),
      fourth = first + MEMBER_BYTES * more;
    let low = Box.emptyLow(),
      high = Box.emptyHigh();
    for (let corner: usize = 0; corner < 12; corner += 4) {
      const a = Box.vertex(positions, load<u32>(first + corner)),
        b = Box.vertex(positions, load<u32>(second + corner)),
        c = Box.vertex(positions, load<u32>(third + corner)),
        d = Box.vertex(positions, load<u32>(fourth + corner));
      low = f32x4.pmin(f32x4.pmin(f32x4.pmin(f32x4.pmin(low, a), b), c), d);
      high = f32x4.pmax(f32x4.pmax(f32x4.pmax(f32x4.pmax(high, a), b), c), d);
      v128.store(leaf + 4 * corner, Transpose.x(a, b, c, d));
      v128.store(leaf + 4 * corner, Transpose.y(a, b, c, d), 48);
      v128.store(leaf + 4 * corner, Transpose.z(a, b, c, d), 96);
    }
    const triangles = Transpose.w(
      v128.load(first),
      v128.load(second),
      v128.load(third),
      v128.load(fourth),
    );
    v128.store(leaf, v128.or(triangles, v128.load(SPARE_LANES + 16 * more)), 4 * BvhLeaf.Triangles);
    Child.setBox(lane, low, high);
  }

  @inline static measureNode(node: usize, lane: i32): void {
    const low = f32x4.pmin(
      f32x4.pmin(Child.outOfLane(node, 0), Child.outOfLane(node, 1)),
      f32x4.pmin(Child.outOfLane(node, 2), Child.outOfLane(node, 3)),
    );
    const high = f32x4.pmax(
      f32x4.pmax(Child.outOfLane(node + 16, 0), Child.outOfLane(node + 16, 1)),
      f32x4.pmax(Child.outOfLane(node + 16, 2), Child.outOfLane(node + 16, 3)),
    );
    Child.setBox(lane, low, high);
  }

  /** Four corners, a vector each, to a node's x, y and z. */
  @inline static intoLanes(corners: usize, at: usize): void {
    const a = v128.load(corners),
      b = v128.load(corners, 16),
      c = v128.load(corners, 32),
      d = v128.load(corners, 48);
    v128.store(at, Transpose.x(a, b, c, d));
    v128.store(at, Transpose.y(a, b, c, d), 32);
    v128.store(at, Transpose.z(a, b, c, d), 64);
  }

  /** And one of them back. */
  @inline private static outOfLane(at: usize, lane: usize): v128 {
    const xy = v128.load32_lane(at + 4 * lane, v128.load32_zero(at + 4 * lane), 1, 32);
    return v128.load32_lane(at + 4 * lane, xy, 2, 64);
  }
}

// Makes a tree's leaves and nodes from its plan and the positions. A node comes before its children,
// so going from the last to the first finds each child done.

import { Branching, BvhLeaf, BvhNode, Header, Member } from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { Lanes } from '../../../simd/lanes';
import { Transpose } from '../../../simd/packed';
import { Xyz } from '../../../simd/xyz';
import { Slots } from './slots';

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
        Slots.measureNode(lane, tree + 4 * link);
      } else Slots.empty(lane);
      store<i32>(node + 4 * lane, link, 4 * BvhNode.Links);
    }
    Slots.storeIn(node);
    const lowX = v128.load(node, 4 * BvhNode.Boxes),
      highX = v128.load(node, 4 * BvhNode.Boxes + 16);
    v128.store(node, f32x4.le(lowX, highX), 4 * BvhNode.Masks);
    const isFlatInY = f32x4.eq(v128.load(node, 32), v128.load(node, 48));
    if (v128.any_true(v128.and(f32x4.eq(lowX, highX), isFlatInY))) passOverRepeatedPoints(node);
  }
}

class Child {
  /** Spare lanes repeat the last triangle's corners, which leaves the box as it is. */
  @inline static fillLeaf(leaf: usize, positions: usize, first: usize, more: u32, lane: i32): void {
    const second = first + MEMBER_BYTES * min(1, more),
      third = first + MEMBER_BYTES * min(2, more),
      fourth = first + MEMBER_BYTES * more;
    let low = Box.emptyLow(),
      high = Box.emptyHigh(),
      sum = Lanes.zero();
    for (let corner: usize = 0; corner < 12; corner += 4) {
      const a = Xyz.load(positions, load<u32>(first + corner)),
        b = Xyz.load(positions, load<u32>(second + corner)),
        c = Xyz.load(positions, load<u32>(third + corner)),
        d = Xyz.load(positions, load<u32>(fourth + corner));
      low = f32x4.pmin(f32x4.pmin(f32x4.pmin(f32x4.pmin(low, a), b), c), d);
      high = f32x4.pmax(f32x4.pmax(f32x4.pmax(f32x4.pmax(high, a), b), c), d);
      sum = f32x4.add(sum, f32x4.add(f32x4.add(a, b), f32x4.add(c, d)));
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
    Slots.setBox(lane, low, high);
    // A sum that is not finite may only have overflowed, and then this finds the same box.
    if ((i32x4.bitmask(f32x4.ne(f32x4.sub(sum, sum), Lanes.zero())) & 0b111) != 0)
      measureFinite(leaf, lane);
  }
}

/** Puts NaN in place of a leaf's infinities, and leaves each triangle that has one out of the leaf and its box. */
function measureFinite(leaf: usize, lane: i32): void {
  let spoilers = Lanes.zero();
  for (let at = leaf; at < leaf + 4 * BvhLeaf.Triangles; at += 16) {
    const coordinates = v128.load(at),
      spoiler = f32x4.sub(coordinates, coordinates);
    v128.store(at, f32x4.add(coordinates, spoiler));
    spoilers = f32x4.add(spoilers, spoiler);
  }
  const triangles = leaf + 4 * BvhLeaf.Triangles;
  v128.store(triangles, v128.or(v128.load(triangles), f32x4.ne(spoilers, spoilers)));
  let low = Box.emptyLow(),
    high = Box.emptyHigh();
  for (let lanes = i32x4.bitmask(f32x4.eq(spoilers, spoilers)); lanes; lanes &= lanes - 1) {
    for (let at = leaf + 4 * ctz(lanes); at < leaf + 48; at += 16) {
      const corner = f32x4(load<f32>(at), load<f32>(at, 48), load<f32>(at, 96), 0);
      low = f32x4.pmin(low, corner);
      high = f32x4.pmax(high, corner);
    }
  }
  Slots.setBox(lane, low, high);
}

/**
 * Apps hide a part by collapsing it to a point. All of its triangles are then equally close to any query, and none
 * could be ruled out by distance, so only the first lane at each point is entered.
 */
function passOverRepeatedPoints(node: usize): void {
  for (let lane: usize = 0; lane < 3; lane++) {
    // The lanes whose box is just this lane's lowest corner.
    let isAtPoint = i32x4.splat(-1);
    for (let planes = node; planes < node + 96; planes += 32) {
      const point = Lanes.splat(planes, lane),
        isAlong = v128.and(
          f32x4.eq(v128.load(planes), point),
          f32x4.eq(v128.load(planes, 16), point),
        );
      isAtPoint = v128.and(isAtPoint, isAlong);
    }
    const atPoint = i32x4.bitmask(isAtPoint);
    for (let later = atPoint & (atPoint - 1); later; later &= later - 1)
      store<i32>(node + 4 * ctz(later), 0, 4 * BvhNode.Masks);
  }
}

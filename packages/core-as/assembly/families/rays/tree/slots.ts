// The four boxes of the node that is being refitted, a vector for each corner, before they go into its lanes.

import { BvhNode } from '../../../../../math-ts/src/bvh/layout';
import { Box } from '../../../bvh/boxes';
import { Transpose } from '../../../simd/packed';

const LOWS: usize = memory.data(64, 16);
const HIGHS: usize = memory.data(64, 16);

export class Slots {
  @inline static setBox(lane: i32, low: v128, high: v128): void {
    v128.store(LOWS + 16 * lane, low);
    v128.store(HIGHS + 16 * lane, high);
  }

  @inline static empty(lane: i32): void {
    Slots.setBox(lane, Box.emptyLow(), Box.emptyHigh());
  }

  /** Gives the lane the box around a child's four. */
  @inline static measureNode(lane: i32, child: usize): void {
    const low = f32x4.pmin(
      f32x4.pmin(Slots.outOfLane(child, 0), Slots.outOfLane(child, 1)),
      f32x4.pmin(Slots.outOfLane(child, 2), Slots.outOfLane(child, 3)),
    );
    const high = f32x4.pmax(
      f32x4.pmax(Slots.outOfLane(child + 16, 0), Slots.outOfLane(child + 16, 1)),
      f32x4.pmax(Slots.outOfLane(child + 16, 2), Slots.outOfLane(child + 16, 3)),
    );
    Slots.setBox(lane, low, high);
  }

  @inline static storeIn(node: usize): void {
    Slots.intoLanes(LOWS, node + 4 * BvhNode.Boxes);
    Slots.intoLanes(HIGHS, node + 4 * BvhNode.Boxes + 16);
  }

  /** Four corners, a vector each, to a node's x, y and z. */
  @inline private static intoLanes(corners: usize, at: usize): void {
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

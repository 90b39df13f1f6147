// One ray's or one point's way through a tree, with a stack of the boxes that it has yet to enter.

import { BvhNode, Depth, Header } from '../../../math-ts/src/bvh/layout';
import { Lanes } from '../simd/lanes';

/**
 * A record is a `Walk` and what its query adds, then the stack, then a key for each place in the stack.
 * The stack holds the addresses of links. A key is the bits of a box's distance, which sort as it does.
 */
export const STACK: usize = 192;
const KEYS: usize = 4 * (Depth.Stack + 8);
/** An odd number of cache lines, so that the records do not compete for the same few. */
export const RECORD_BYTES: usize = STACK + 2 * KEYS;

/** Every stack starts with the address of this link, to nothing. */
const NOTHING: usize = memory.data<i32>([0]);
/** A key's lowest bits say where in its node the box's link is. */
const LANE_BITS: usize = memory.data<i32>([15]);
const LANE_OFFSETS: usize = memory.data<i32>([0, 4, 8, 12], 16);
/** For each set of four lanes, the offsets of its members, from the last to the first. */
// prettier-ignore
const MEMBER_OFFSETS: usize = memory.data<u8>([
  0, 0, 0, 0,    0, 0, 0, 0,     4, 0, 0, 0,     4, 0, 0, 0,
  8, 0, 0, 0,    8, 0, 0, 0,     8, 4, 0, 0,     8, 4, 0, 0,
  12, 0, 0, 0,   12, 0, 0, 0,    12, 4, 0, 0,    12, 4, 0, 0,
  12, 8, 0, 0,   12, 8, 0, 0,    12, 8, 4, 0,    12, 8, 4, 0,
]);

@unmanaged
export class Walk {
  /** Its item's place in the batch. */
  number!: u32;
  /** Just past the top of its stack, or 0 once the record has no more to do. */
  top!: usize;
  /** The address of the tree that its links count from. */
  tree!: usize;
  /** The address of the node or leaf that it is at. */
  at!: usize;
  /** A bit for each of that leaf's triangles that f32 could not rule out. */
  candidates!: i32;
  /** Never read: storing it keeps the compiler from dropping the loads that it came from. */
  touched!: i32;

  /** Empties the stack, so that the walk ends. */
  @inline stop(): void {
    const bottom = changetype<usize>(this) + STACK;
    store<usize>(bottom, NOTHING);
    this.top = bottom + 4;
  }

  /** Leaves only a tree's root on the stack. */
  @inline beginAt(tree: usize): void {
    this.tree = tree;
    this.stop();
    store<usize>(this.top, tree + 4 * Header.Root);
    this.top += 4;
  }

  /** The link on top of the stack, or 0 once it is empty. */
  @inline pop(): i32 {
    return load<i32>(load<usize>((this.top -= 4)));
  }

  /** The children of its node that share no bit with this. */
  @inline isMaskedOut(mask: i32): v128 {
    return i32x4.eq(
      v128.and(v128.load(this.at, 4 * BvhNode.Masks), i32x4.splat(mask)),
      Lanes.zero(),
    );
  }

  /** The same in a mesh, whose masks have every bit or none. */
  @inline get isPassedOver(): v128 {
    return v128.not(v128.load(this.at, 4 * BvhNode.Masks));
  }

  /** Pushes some of its node's children. Which they are cannot be predicted, so all four are stored. */
  @inline pushInOrder(lanes: i32): void {
    const bytes = v128.load32_zero(MEMBER_OFFSETS + 4 * lanes);
    this.pushLanes(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)), popcnt(lanes));
  }

  /** The same, with the nearest on top. A distance below 0 counts as 0. */
  @inline pushNearestLast(distances: v128, isLeftOut: v128): void {
    const laneBits = Lanes.splat(LANE_BITS);
    const rounded = v128.andnot(i32x4.max_s(distances, Lanes.zero()), laneBits);
    // A lane that is left out becomes −1, and ends up above the top.
    const keys = Walk.sorted(v128.or(v128.or(rounded, v128.load(LANE_OFFSETS)), isLeftOut));
    v128.store(this.top, keys, KEYS);
    this.pushLanes(v128.and(keys, laneBits), popcnt(i32x4.bitmask(isLeftOut) ^ 0b1111));
  }

  /** Takes from the stack every box that `pushNearestLast` put there with a greater distance. */
  @inline dropBeyond(distance: f32): void {
    const limit = max(reinterpret<i32>(distance), 0) | 15;
    let kept = changetype<usize>(this) + STACK + 4;
    for (let place = kept, top = this.top; place < top; place += 4) {
      const key = load<i32>(place, KEYS);
      store<i32>(kept, key, KEYS);
      store<usize>(kept, load<usize>(place));
      kept += 4 * usize(key <= limit);
    }
    this.top = kept;
  }

  @inline private pushLanes(offsets: v128, count: i32): void {
    const top = this.top;
    v128.store(top, i32x4.add(i32x4.splat(i32(this.at + 4 * BvhNode.Links)), offsets));
    this.top = top + 4 * count;
  }

  /** From the highest down, by a network of three rounds. */
  @inline private static sorted(a: v128): v128 {
    let b = i32x4.shuffle(a, a, 1, 0, 3, 2);
    a = i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 5, 2, 7);
    b = i32x4.shuffle(a, a, 2, 3, 0, 1);
    a = i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 1, 6, 7);
    b = i32x4.shuffle(a, a, 0, 2, 1, 3);
    return i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 1, 6, 7);
  }
}

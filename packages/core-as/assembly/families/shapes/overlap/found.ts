// Lists the triangles that a query finds: each one's number, followed in a scene by its instance's.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { LeafRun } from '../../../bvh/leaf-run';
import { ListWriter } from '../../../bvh/list-writer';

const LEAF_BYTES: usize = 4 * BvhLeaf.Size;
/** The most words that one leaf lists, and how many leaves are given room at once. */
const LEAF_WORDS: u32 = 8;
const BLOCK: u32 = 64;

/** For each set of four lanes, the swizzle that brings its members to the front. */
// prettier-ignore
const PACKING: usize = memory.data<u32>([
  0, 0, 0, 0,                            0x03020100, 0, 0, 0,
  0x07060504, 0, 0, 0,                   0x03020100, 0x07060504, 0, 0,
  0x0b0a0908, 0, 0, 0,                   0x03020100, 0x0b0a0908, 0, 0,
  0x07060504, 0x0b0a0908, 0, 0,          0x03020100, 0x07060504, 0x0b0a0908, 0,
  0x0f0e0d0c, 0, 0, 0,                   0x03020100, 0x0f0e0d0c, 0, 0,
  0x07060504, 0x0f0e0d0c, 0, 0,          0x03020100, 0x07060504, 0x0f0e0d0c, 0,
  0x0b0a0908, 0x0f0e0d0c, 0, 0,          0x03020100, 0x0b0a0908, 0x0f0e0d0c, 0,
  0x07060504, 0x0b0a0908, 0x0f0e0d0c, 0, 0x03020100, 0x07060504, 0x0b0a0908, 0x0f0e0d0c,
], 16);

export class Found {
  static words: u32 = 0;
  /** Whose triangles are being listed, or −1 outside a scene. */
  static instance: i32 = -1;

  @inline static addLanes(leaf: usize, lanes: i32): void {
    const start = ListWriter.append(LEAF_WORDS);
    Found.keep(start, Found.write(start, leaf, lanes, Found.instance));
  }

  static addSubtree(mesh: usize, node: usize): void {
    const instance = Found.instance;
    for (let leaf = LeafRun.first(mesh, node), last = LeafRun.last(mesh, node); leaf <= last;) {
      const start = ListWriter.append(LEAF_WORDS * BLOCK);
      let to = start;
      for (const end = min(last, leaf + LEAF_BYTES * (BLOCK - 1)); leaf <= end; leaf += LEAF_BYTES)
        to = Found.write(to, leaf, 0b1111, instance);
      Found.keep(start, to);
    }
  }

  @inline private static keep(start: usize, end: usize): void {
    ListWriter.truncate(end);
    Found.words += u32(end - start) / 4;
  }

  /** Returns where they end. All four lanes are stored, since which of them count cannot be predicted. */
  @inline private static write(to: usize, leaf: usize, lanes: i32, instance: i32): usize {
    const all = v128.load(leaf, 4 * BvhLeaf.Triangles),
      real = lanes & ~i32x4.bitmask(all),
      triangles = i8x16.swizzle(all, v128.load(PACKING + 16 * real));
    if (instance < 0) {
      v128.store(to, triangles);
      return to + 4 * popcnt(real);
    }
    v128.store(to, i32x4.shuffle(triangles, i32x4.splat(instance), 0, 4, 1, 5));
    v128.store(to, i32x4.shuffle(triangles, i32x4.splat(instance), 2, 6, 3, 7), 16);
    return to + 8 * popcnt(real);
  }
}

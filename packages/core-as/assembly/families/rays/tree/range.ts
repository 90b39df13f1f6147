// While a tree is planned, each triangle or instance is an item: its box, with its number in the first spare lane.

import { Planning } from '../../../../../math-ts/src/families/rays/layout';
import { Box } from '../../../bvh/boxes';

export const ITEM_BYTES: usize = 4 * Planning.Item;

/** Some items that are neighbours, and the box around them. */
@unmanaged
export class Range {
  low!: v128;
  high!: v128;
  start!: usize;
  end!: usize;

  @inline get count(): u32 {
    return u32((this.end - this.start) / ITEM_BYTES);
  }

  @inline get size(): v128 {
    return f32x4.sub(this.high, this.low);
  }

  /** The axis that the box is longest along, as the byte offset of its lane. */
  @inline get longestAxis(): usize {
    const size = this.size;
    const x = f32x4.extract_lane(size, 0),
      y = f32x4.extract_lane(size, 1),
      z = f32x4.extract_lane(size, 2);
    return select<usize>(8, select<usize>(4, 0, y > x), (i32(z > x) & i32(z > y)) != 0);
  }

  @inline lowAlong(axis: usize): f32 {
    return load<f32>(changetype<usize>(this) + axis, offsetof<Range>('low'));
  }

  @inline highAlong(axis: usize): f32 {
    return load<f32>(changetype<usize>(this) + axis, offsetof<Range>('high'));
  }

  /** Makes it these items, and measures them. */
  @inline cover(start: usize, end: usize): void {
    let low = Box.emptyLow(),
      high = Box.emptyHigh();
    for (let item = start; item < end; item += ITEM_BYTES) {
      low = f32x4.pmin(low, v128.load(item));
      high = f32x4.pmax(high, v128.load(item, 16));
    }
    this.low = low;
    this.high = high;
    this.start = start;
    this.end = end;
  }
}

/** Keeps the items before `cut` in `range`, and gives the others to `rest`. */
export function divide(range: Range, cut: usize, rest: Range): void {
  rest.cover(cut, range.end);
  range.cover(range.start, cut);
}

/** The cut nearest the middle that leaves the first part whole leaves. */
export function middleOf(range: Range): usize {
  return range.start + 4 * ITEM_BYTES * ((range.count + 4) >> 3);
}

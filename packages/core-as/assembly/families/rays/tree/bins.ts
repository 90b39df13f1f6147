// The surface-area heuristic over bins (Wald 2007). The chance that a ray meets a box goes with its
// area, so a cut costs each side's area times its count.

import { Box } from '../../../bvh/boxes';
import { ITEM_BYTES, Range } from './range';

const BINS: u32 = 16;
/** Added to a small float, this leaves the nearest integer in its low bits: 2²³. */
const TO_INTEGER: f32 = 8388608;

/** A way to sort items into bins, and the best place to cut them. */
@unmanaged
export class Cut {
  /** As the byte offset of a lane. */
  axis!: usize;
  /** A `SortBy`. */
  by!: f32;
  lowestKey!: f32;
  binsPerKey!: f32;
  /** The first bin of the second side. */
  bin!: u32;
  /** As a share of the cost of not cutting. Infinite if all items fell in one bin. */
  cost!: f32;

  @inline span(lowestKey: f32, highestKey: f32): void {
    this.lowestKey = lowestKey;
    this.binsPerKey = (f32(BINS) - 1.01) / (highestKey - lowestKey);
  }
}

export class Key {
  /** `at` is an item's address plus an axis. */
  @inline static of(at: usize, by: f32): f32 {
    return load<f32>(at, 16) + by * load<f32>(at);
  }

  /** Some bin for any key, NaN too. */
  @inline static bin(key: f32, lowestKey: f32, binsPerKey: f32): u32 {
    return reinterpret<u32>((key - lowestKey) * binsPerKey + TO_INTEGER) & (BINS - 1);
  }
}

@unmanaged
class Bin {
  low!: v128;
  high!: v128;
  count!: u32;
  /** Of all the bins before this one, as one side. */
  costBelow!: f32;

  @inline static at(bin: u32): Bin {
    return changetype<Bin>(BIN_RECORDS + BIN_BYTES * bin);
  }
}

const BIN_BYTES: usize = 64;
const BIN_RECORDS: usize = memory.data(i32(BIN_BYTES * BINS), 16);

/** Finds the cut's `bin` and `cost`, from the items that are `stride` bytes apart. */
export function weigh(cut: Cut, range: Range, stride: usize): void {
  fillBins(cut, range, stride);
  // Lengths as shares of the longest, so that no area overflows.
  const axis = range.longestAxis;
  const scale = f32x4.splat(1 / (range.highAlong(axis) - range.lowAlong(axis)));

  let low = Box.emptyLow(),
    high = Box.emptyHigh(),
    count: u32 = 0;
  for (let i: u32 = 0; i < BINS; i++) {
    const bin = Bin.at(i);
    bin.costBelow = Box.area(f32x4.mul(f32x4.sub(high, low), scale)) * f32(i32(count));
    low = f32x4.pmin(low, bin.low);
    high = f32x4.pmax(high, bin.high);
    count += bin.count;
  }
  const uncut = Box.area(f32x4.mul(f32x4.sub(high, low), scale)) * f32(i32(count));

  // A cost's bits, with the bin in the lowest, so that the least is found with no branch. An empty side
  // costs ∞·0, and that NaN's bits are above those of any number.
  let best = reinterpret<u32>(f32(Infinity));
  low = Box.emptyLow();
  high = Box.emptyHigh();
  count = 0;
  for (let i = BINS - 1; i > 0; i--) {
    const bin = Bin.at(i);
    low = f32x4.pmin(low, bin.low);
    high = f32x4.pmax(high, bin.high);
    count += bin.count;
    const cost = bin.costBelow + Box.area(f32x4.mul(f32x4.sub(high, low), scale)) * f32(i32(count));
    best = min(best, (reinterpret<u32>(cost) & ~(BINS - 1)) | i);
  }
  cut.bin = best & (BINS - 1);
  cut.cost = reinterpret<f32>(best) / uncut;
}

function fillBins(cut: Cut, range: Range, stride: usize): void {
  for (let i: u32 = 0; i < BINS; i++) {
    const bin = Bin.at(i);
    bin.low = Box.emptyLow();
    bin.high = Box.emptyHigh();
    bin.count = 0;
  }
  const axis = cut.axis,
    by = cut.by,
    lowestKey = cut.lowestKey,
    binsPerKey = cut.binsPerKey;
  for (let item = range.start, end = range.end; item < end; item += stride) {
    const bin = Bin.at(Key.bin(Key.of(item + axis, by), lowestKey, binsPerKey));
    bin.low = f32x4.pmin(bin.low, v128.load(item));
    bin.high = f32x4.pmax(bin.high, v128.load(item, 16));
    bin.count++;
  }
}

/** Puts the first side's items first, and returns where they end. It has no branch to mispredict. */
export function partition(cut: Cut, range: Range): usize {
  const axis = cut.axis,
    by = cut.by,
    lowestKey = cut.lowestKey,
    binsPerKey = cut.binsPerKey,
    firstAbove = cut.bin;
  let boundary = range.start;
  for (let item = boundary, end = range.end; item < end; item += ITEM_BYTES) {
    const bin = Key.bin(Key.of(item + axis, by), lowestKey, binsPerKey);
    const low = v128.load(item),
      high = v128.load(item, 16);
    v128.store(item, v128.load(boundary));
    v128.store(item, v128.load(boundary, 16), 16);
    v128.store(boundary, low);
    v128.store(boundary, high, 16);
    boundary += ITEM_BYTES * usize(bin < firstAbove);
  }
  return boundary;
}

// Where to cut a range in two. The usual cut is found quickly, and only a poor one is looked into.

import { SortBy } from '../../../../../math-ts/src/families/rays/layout';
import { Cut, Key, partition, weigh } from './bins';
import { ITEM_BYTES, middleOf, Range } from './range';

/** Up to this many items are sorted instead, and cut so that their leaves are full. */
const FEW: u32 = 16;
/** About this many of a larger range's items are enough to place a cut. */
const SAMPLE: u32 = 64;
/** A cut that saves less than a tenth is poor. */
const POOR: f32 = 0.9;

const BEST: usize = memory.data(offsetof<Cut>(), 4);
const TRIAL: usize = memory.data(offsetof<Cut>(), 4);
const KEYS: usize = memory.data(4 * FEW, 16);
const SORTED: usize = memory.data(i32(ITEM_BYTES * FEW), 16);

/** Reorders the items, and returns where the second part starts. */
export function split(range: Range): usize {
  const axis = range.longestAxis;
  if (range.count <= FEW) {
    sortFew(range, axis);
    return middleOf(range);
  }
  const best = changetype<Cut>(BEST);
  best.axis = axis;
  best.by = f32(SortBy.Centre);
  best.span(2 * range.lowAlong(axis), 2 * range.highAlong(axis));
  // An odd stride does not keep step with the rows of a grid.
  weigh(best, range, ITEM_BYTES * ((range.count / SAMPLE) | 1));
  if (!(best.cost < POOR)) {
    best.cost = Infinity;
    for (let each: usize = 0; each < 12; each += 4) tryCut(range, each, f32(SortBy.Centre));
    // No cut by centres parts a floor from what stands in the middle of it.
    tryCut(range, axis, f32(SortBy.Length));
    if (best.cost == Infinity) return middleOf(range);
  }
  const cut = partition(best, range);
  return cut > range.start && cut < range.end ? cut : middleOf(range);
}

/** Bins every item, between the lowest key and the highest, and keeps the cut if it is the best yet. */
function tryCut(range: Range, axis: usize, by: f32): void {
  let lowest: f32 = Infinity,
    highest: f32 = -Infinity;
  for (let item = range.start; item < range.end; item += ITEM_BYTES) {
    const key = Key.of(item + axis, by);
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  if (!(lowest < highest)) return;
  const trial = changetype<Cut>(TRIAL);
  trial.axis = axis;
  trial.by = by;
  trial.span(lowest, highest);
  weigh(trial, range, ITEM_BYTES);
  if (trial.cost < changetype<Cut>(BEST).cost) memory.copy(BEST, TRIAL, offsetof<Cut>());
}

/** By their centres. An item's place is the number of keys below its own, which takes no branch. */
function sortFew(range: Range, axis: usize): void {
  const start = range.start,
    count = range.count,
    lowestKey = range.lowAlong(axis) * 2;
  for (let i: usize = 0; i < 4 * FEW; i += 16) v128.store(KEYS + i, i32x4.splat(i32.MAX_VALUE));
  for (let i: u32 = 0; i < count; i++) {
    const key = Key.of(start + ITEM_BYTES * i + axis, f32(SortBy.Centre)) - lowestKey;
    // With its index in the lowest bits, no two keys are equal.
    store<i32>(KEYS + 4 * i, (reinterpret<i32>(key) & ~(FEW - 1)) | i);
    v128.store(SORTED + ITEM_BYTES * i, v128.load(start + ITEM_BYTES * i));
    v128.store(SORTED + ITEM_BYTES * i, v128.load(start + ITEM_BYTES * i, 16), 16);
  }
  const a = v128.load(KEYS),
    b = v128.load(KEYS, 16),
    c = v128.load(KEYS, 32),
    d = v128.load(KEYS, 48);
  for (let i: u32 = 0; i < count; i++) {
    const key = v128.load32_splat(KEYS + 4 * i);
    const isBelow = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(i32x4.gt_s(key, a), i32x4.gt_s(key, b)),
      i16x8.narrow_i32x4_s(i32x4.gt_s(key, c), i32x4.gt_s(key, d)),
    );
    const place = start + ITEM_BYTES * popcnt(i8x16.bitmask(isBelow));
    v128.store(place, v128.load(SORTED + ITEM_BYTES * i));
    v128.store(place, v128.load(SORTED + ITEM_BYTES * i, 16), 16);
  }
}

// Where to cut a range in two. The usual cut is found quickly, and only a poor one is looked into.

import { SortBy } from '../../layout.js';
import { Cut, keyOf } from './bins.js';
import { Item, type Items, type Range, swapItems } from './range.js';

/** Up to this many items are sorted instead, and cut so that their leaves are full. */
const FEW: number = 16;
/** About this many of a larger range's items are enough to place a cut. */
const SAMPLE: number = 64;
/** A cut that saves less than a tenth is poor. */
const POOR: number = 0.9;

/** Reorders the items, and returns where the second part starts. */
export function split(items: Items, range: Range): number {
  const { floats } = items,
    { box, count, longestAxis: axis } = range;
  if (count <= FEW) return splitFew(items, range, axis);

  // An odd stride does not keep step with the rows of a grid.
  const stride = Item.Size * ((count / SAMPLE) | 1);
  let best: Cut | undefined = new Cut(
    axis,
    SortBy.Centre,
    2 * box[axis],
    2 * box[Item.High + axis],
  );
  if (!(best.weigh(floats, range, stride).cost < POOR)) {
    const cuts = [0, 1, 2].map((each) => carefulCut(floats, range, each, SortBy.Centre));
    // No cut by centres parts a floor from what stands in the middle of it.
    cuts.push(carefulCut(floats, range, axis, SortBy.Length));
    best = undefined;
    for (const cut of cuts) if (cut.cost < (best?.cost ?? Infinity)) best = cut;
  }
  const cut = best?.partition(items, range) ?? range.start;
  return cut > range.start && cut < range.end ? cut : range.middle;
}

/** From every item, with the bins between the lowest key and the highest. */
function carefulCut(items: Float32Array, range: Range, axis: number, by: SortBy): Cut {
  let lowest = Infinity,
    highest = -Infinity;
  for (let at = range.start; at < range.end; at += Item.Size) {
    const key = keyOf(items, at + axis, by);
    if (key < lowest) lowest = key;
    if (key > highest) highest = key;
  }
  const cut = new Cut(axis, by, lowest, highest);
  return lowest < highest ? cut.weigh(items, range, Item.Size) : cut;
}

/** Exchanges the first part's highest centre with the second's lowest, until they are in order. */
function splitFew({ floats, words }: Items, { start, middle, end }: Range, axis: number): number {
  for (;;) {
    let highest = -Infinity,
      lowest = Infinity,
      first = start,
      second = middle;
    for (let at = start; at < middle; at += Item.Size) {
      const key = keyOf(floats, at + axis, SortBy.Centre);
      if (!(key > highest)) continue;
      highest = key;
      first = at;
    }
    for (let at = middle; at < end; at += Item.Size) {
      const key = keyOf(floats, at + axis, SortBy.Centre);
      if (!(key < lowest)) continue;
      lowest = key;
      second = at;
    }
    if (highest <= lowest) return middle;
    swapItems(words, first, second);
  }
}

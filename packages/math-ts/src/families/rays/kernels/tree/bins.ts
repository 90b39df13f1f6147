// The surface-area heuristic over bins (Wald 2007). The chance that a ray meets a box goes with its
// area, so a cut costs each side's area times its count.

import type { SortBy } from '../../layout.js';
import { Item, type Items, type Range, swapItems } from './range.js';

const BINS: number = 16;

/** Each bin's box, laid out as an item is, and after them the box of one side. */
const boxes: Float32Array = /* @__PURE__ */ new Float32Array(Item.Size * (BINS + 1));
const SIDE: number = Item.Size * BINS;
const counts: Int32Array = /* @__PURE__ */ new Int32Array(BINS);
/** Of all the bins before each one, as one side. */
const costsBelow: Float64Array = /* @__PURE__ */ new Float64Array(BINS);

/** A way to sort items into bins, and the best place to cut them. */
export class Cut {
  /** As a share of the cost of not cutting. Infinite if all items fell in one bin. */
  cost: number = Infinity;
  /** The first bin of the second side. */
  private bin: number = 0;
  private readonly binsPerKey: number;

  constructor(
    private readonly axis: number,
    private readonly by: SortBy,
    private readonly lowestKey: number,
    highestKey: number,
  ) {
    this.binsPerKey = (BINS - 0.01) / (highestKey - lowestKey);
  }

  /** Finds the best cut from the items that are `stride` words apart. */
  weigh(items: Float32Array, { start, end }: Range, stride: number): this {
    for (let bin = 0; bin < BINS; bin++) {
      empty(Item.Size * bin);
      counts[bin] = 0;
    }
    for (let at = start; at < end; at += stride) {
      const bin = this.binOf(items, at);
      counts[bin]++;
      grow(Item.Size * bin, items, at);
    }

    let count = 0,
      cost = Infinity;
    empty(SIDE);
    for (let bin = 0; bin < BINS; bin++) {
      costsBelow[bin] = cost;
      if (counts[bin] === 0) continue;
      grow(SIDE, boxes, Item.Size * bin);
      cost = areaOfSide() * (count += counts[bin]);
    }
    const uncut = cost;

    let best = Infinity;
    count = 0;
    empty(SIDE);
    for (let bin = BINS - 1; bin > 0; bin--) {
      if (counts[bin] === 0) continue;
      grow(SIDE, boxes, Item.Size * bin);
      cost = costsBelow[bin] + areaOfSide() * (count += counts[bin]);
      if (!(cost < best)) continue;
      best = cost;
      this.bin = bin;
    }
    this.cost = best / uncut;
    return this;
  }

  /** Puts the first side's items first, and returns where they end. */
  partition({ floats, words }: Items, { start, end }: Range): number {
    for (;;) {
      while (start < end && this.binOf(floats, start) < this.bin) start += Item.Size;
      while (start < end && this.binOf(floats, end - Item.Size) >= this.bin) end -= Item.Size;
      if (start === end) return start;
      swapItems(words, start, (end -= Item.Size));
      start += Item.Size;
    }
  }

  /** Some bin for any item, one of NaN too. */
  private binOf(items: Float32Array, at: number): number {
    const key = keyOf(items, at + this.axis, this.by);
    return ((key - this.lowestKey) * this.binsPerKey) & (BINS - 1);
  }
}

/** `at` is where an item starts, plus an axis. */
export function keyOf(items: Float32Array, at: number, by: SortBy): number {
  return items[at + Item.High] + by * items[at];
}

function empty(box: number): void {
  boxes[box] = boxes[box + 1] = boxes[box + 2] = Infinity;
  boxes[box + Item.High] = boxes[box + Item.High + 1] = boxes[box + Item.High + 2] = -Infinity;
}

function grow(box: number, from: Float32Array, at: number): void {
  for (let k = 0, high = Item.High; k < 3; k++, high++) {
    if (from[at + k] < boxes[box + k]) boxes[box + k] = from[at + k];
    if (from[at + high] > boxes[box + high]) boxes[box + high] = from[at + high];
  }
}

function areaOfSide(): number {
  const x = boxes[SIDE + Item.High] - boxes[SIDE],
    y = boxes[SIDE + Item.High + 1] - boxes[SIDE + 1],
    z = boxes[SIDE + Item.High + 2] - boxes[SIDE + 2];
  return x * y + y * z + z * x;
}

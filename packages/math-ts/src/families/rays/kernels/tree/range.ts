// While a tree is planned, each triangle or instance is an item: its lowest x y z, its number, and its highest x y z.

import { Planning } from '../../layout.js';

export const enum Item {
  Low = 0,
  Number = 3,
  High = 4,
  Size = Planning.Item,
}

/** The same items, as floats and as integers. */
export interface Items {
  readonly floats: Float32Array;
  readonly words: Int32Array;
}

/** Some items that are neighbours, and the box around them. */
export class Range {
  /** In words. */
  start: number = 0;
  end: number = 0;
  /** Laid out as an item is. */
  readonly box: Float32Array = new Float32Array(Item.Size);

  get count(): number {
    return (this.end - this.start) / Item.Size;
  }

  get longestAxis(): number {
    const x = this.lengthAlong(0),
      y = this.lengthAlong(1),
      z = this.lengthAlong(2);
    return z > x && z > y ? 2 : +(y > x);
  }

  /** Half of the box's surface. */
  get area(): number {
    const x = this.lengthAlong(0),
      y = this.lengthAlong(1),
      z = this.lengthAlong(2);
    return x * y + y * z + z * x;
  }

  /** The cut nearest the middle that leaves the first part whole leaves. */
  get middle(): number {
    return this.start + 4 * Item.Size * ((this.count + 4) >> 3);
  }

  /** Makes it these items, and measures them. */
  cover(items: Float32Array, start: number, end: number): void {
    // prettier-ignore
    let lowX = Infinity, lowY = Infinity, lowZ = Infinity,
      highX = -Infinity, highY = -Infinity, highZ = -Infinity;
    for (let at = start; at < end; at += Item.Size) {
      if (items[at] < lowX) lowX = items[at];
      if (items[at + 1] < lowY) lowY = items[at + 1];
      if (items[at + 2] < lowZ) lowZ = items[at + 2];
      if (items[at + Item.High] > highX) highX = items[at + Item.High];
      if (items[at + Item.High + 1] > highY) highY = items[at + Item.High + 1];
      if (items[at + Item.High + 2] > highZ) highZ = items[at + Item.High + 2];
    }
    const { box } = this;
    box[0] = lowX;
    box[1] = lowY;
    box[2] = lowZ;
    box[Item.High] = highX;
    box[Item.High + 1] = highY;
    box[Item.High + 2] = highZ;
    this.start = start;
    this.end = end;
  }

  private lengthAlong(axis: number): number {
    return this.box[Item.High + axis] - this.box[axis];
  }
}

export function swapItems(words: Int32Array, a: number, b: number): void {
  for (let k = 0; k < Item.High + 3; k++) {
    const word = words[a + k];
    words[a + k] = words[b + k];
    words[b + k] = word;
  }
}

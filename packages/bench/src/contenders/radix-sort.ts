// A radix sort of floats in plain JavaScript, as Gaussian-splat viewers have: three passes of 11 bits, with
// all digits counted in one loop, and nothing allocated.

export const OUR_RADIX_SORT = 'our radix sort in JavaScript';

const VALUES: number = 2048;

export class RadixSort {
  /** Fill these, and then sort. */
  readonly depths: Float32Array;
  private readonly keys: Int32Array;
  private readonly otherKeys: Int32Array;
  private readonly order: Uint32Array;
  private readonly otherOrder: Uint32Array;
  private readonly places: Int32Array = new Int32Array(3 * VALUES);

  constructor(capacity: number) {
    this.depths = new Float32Array(capacity);
    this.keys = new Int32Array(this.depths.buffer);
    this.otherKeys = new Int32Array(capacity);
    this.order = new Uint32Array(capacity);
    this.otherOrder = new Uint32Array(capacity);
  }

  /** Its first `count` are the places of the depths, from the least up. */
  sort(count: number): Uint32Array {
    const { keys, otherKeys, order, otherOrder, places } = this;
    this.findPlaces(count);
    for (let i = 0; i < count; i++) {
      const to = places[keys[i] & 2047]++;
      otherKeys[to] = keys[i];
      order[to] = i;
    }
    for (let i = 0; i < count; i++) {
      const to = places[2048 + ((otherKeys[i] >>> 11) & 2047)]++;
      keys[to] = otherKeys[i];
      otherOrder[to] = order[i];
    }
    for (let i = 0; i < count; i++) order[places[4096 + (keys[i] >>> 22)]++] = otherOrder[i];
    return order;
  }

  private findPlaces(count: number): void {
    const { keys, places } = this;
    places.fill(0);
    for (let i = 0; i < count; i++) {
      const key = (keys[i] ^= (keys[i] >> 31) | (1 << 31));
      places[key & 2047]++;
      places[2048 + ((key >>> 11) & 2047)]++;
      places[4096 + (key >>> 22)]++;
    }
    for (let at = 0, sum = 0; at < places.length; at++) {
      if (at % VALUES === 0) sum = 0;
      const many = places[at];
      places[at] = sum;
      sum += many;
    }
  }
}

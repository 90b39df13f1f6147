type Numbers = Float32Array | Float64Array | Int32Array | Uint32Array;

/** A typed array that grows with what is really in a file, whatever its header claims. */
export class List<T extends Numbers> {
  array: T;
  length: number = 0;

  /** `expected` saves growing. It must be bounded by the file's size. */
  constructor(
    private readonly Type: new (length: number) => T,
    expected: number = 16,
  ) {
    this.array = new Type(expected);
  }

  /** Makes room for `count` more numbers, and returns where they start. Read `array` after it. */
  extend(count: number): number {
    const start = this.length;
    this.length += count;
    if (this.length > this.array.length) {
      const larger = new this.Type(Math.max(2 * this.array.length, this.length));
      larger.set(this.array);
      this.array = larger;
    }
    return start;
  }

  push(value: number): void {
    const at = this.extend(1);
    this.array[at] = value;
  }

  /** A view of what it holds. */
  values(): T {
    return this.array.subarray(0, this.length) as T;
  }
}

/** The `size` numbers of each listed item. */
export function gather<T extends Float32Array | Float64Array | Uint16Array>(
  values: T,
  items: Uint32Array | Int32Array,
  size: number = 3,
): T {
  const Type = values.constructor as new (length: number) => T;
  const gathered = new Type(size * items.length);
  if (size === 3) gatherTriples(values, items, gathered);
  else
    for (let i = 0; i < items.length; i++)
      for (let k = 0; k < size; k++) gathered[size * i + k] = values[size * items[i] + k];
  return gathered;
}

/** Unrolled, since most of what is gathered is x y z. */
function gatherTriples<T extends Float32Array | Float64Array | Uint16Array>(
  triples: T,
  items: Uint32Array | Int32Array,
  gathered: T,
): void {
  for (let i = 0; i < items.length; i++) {
    const from = 3 * items[i];
    gathered[3 * i] = triples[from];
    gathered[3 * i + 1] = triples[from + 1];
    gathered[3 * i + 2] = triples[from + 2];
  }
}

/** 0, 1, 2 and so on. */
export function sequence(length: number): Uint32Array {
  const numbers = new Uint32Array(length);
  for (let i = 0; i < length; i++) numbers[i] = i;
  return numbers;
}

/** Replaces each index by its entry in `numbers`, in place. */
export function renumber(indices: Uint32Array, numbers: Uint32Array): Uint32Array {
  for (let i = 0; i < indices.length; i++) indices[i] = numbers[indices[i]];
  return indices;
}

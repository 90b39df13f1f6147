// The numbers that the facade and both back ends' kernels agree on.
// AssemblyScript compiles this file too, so it holds nothing but enums.

/** A key is a depth's bits, changed so that they sort as unsigned integers do. A NaN comes after infinity. */
export const enum Key {
  /** No depth gives this. */
  Culled = -1,
}

/** A key is sorted by three digits, of 11, 11 and 10 bits. */
export const enum Digit {
  Bits = 11,
  Values = 2048,
}

/** A word for each value of each digit: how many keys have it, and then where the next of them goes. */
export const enum Places {
  Low = 0,
  /** The low digit has one more value, for the culled. They end up last, and the later passes leave them out. */
  Middle = Digit.Values + 1,
  High = Middle + Digit.Values,
  End = High + Digit.Values / 2,
}

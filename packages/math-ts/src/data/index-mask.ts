/**
 * A batch has fewer than 2³⁰ numbers, so `i & Index.Mask` is `i`. It tells the compiler as much, which
 * then drops the overflow check on each `i + k`: a sixth of a matrix product's time.
 */
export const enum Index {
  Mask = 0x3fffffff,
}

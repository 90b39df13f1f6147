import { Product } from '../../simd/product';

export function multiplyMatrices(
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: usize,
): void {
  for (const end = out + 64 * count; out < end; a += 4 * aStep, b += 4 * bStep, out += 64) {
    Product.store(a, b, out);
  }
}

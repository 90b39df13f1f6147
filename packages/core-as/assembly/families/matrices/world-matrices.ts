// world = the parent's world · local. Parents come first, so one pass in order finds each one ready.

import { Product } from '../../simd/product';

export function worldMatrices(locals: usize, parents: usize, out: usize, count: usize): void {
  for (let at = out, end = out + 64 * count; at < end; locals += 64, parents += 4, at += 64) {
    const parent = load<i32>(parents);
    if (parent >= 0) Product.store(out + 64 * usize(parent), locals, at);
    else for (let i: usize = 0; i < 64; i += 16) v128.store(at + i, v128.load(locals + i));
  }
}

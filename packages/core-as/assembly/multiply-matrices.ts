// Column j of a·b is the sum over k of a's column k times b[k, j].

import { Lanes } from './simd/lanes';

class Product {
  /** `out` may be `a` or `b`. */
  @inline static store(a: usize, b: usize, out: usize): void {
    const a0 = v128.load(a),
      a1 = v128.load(a, 16),
      a2 = v128.load(a, 32),
      a3 = v128.load(a, 48);
    v128.store(out, Product.column(a0, a1, a2, a3, v128.load(b)));
    v128.store(out, Product.column(a0, a1, a2, a3, v128.load(b, 16)), 16);
    v128.store(out, Product.column(a0, a1, a2, a3, v128.load(b, 32)), 32);
    v128.store(out, Product.column(a0, a1, a2, a3, v128.load(b, 48)), 48);
  }


  @inline private static column(a0: v128, a1: v128, a2: v128, a3: v128, b: v128): v128 {
    const x = f32x4.shuffle(b, b, 0, 0, 0, 0),
      y = f32x4.shuffle(b, b, 1, 1, 1, 1);
    const z = f32x4.shuffle(b, b, 2, 2, 2, 2),
      w = f32x4.shuffle(b, b, 3, 3, 3, 3);
    return f32x4.add(Lanes.mulAdd(a0, x, f32x4.mul(a1, y)), Lanes.mulAdd(a2, z, f32x4.mul(a3, w)));
  }
}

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

/** Parents come first, so one pass in order finds each parent's world matrix ready. */
export function worldMatrices(locals: usize, parents: usize, out: usize, count: usize): void {
  for (let at = out, end = out + 64 * count; at < end; locals += 64, parents += 4, at += 64) {
    const parent = load<i32>(parents);
    if (parent >= 0) Product.store(out + 64 * usize(parent), locals, at);
    else for (let i: usize = 0; i < 64; i += 16) v128.store(at + i, v128.load(locals + i));
  }
}

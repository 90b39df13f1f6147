// Column j of a·b is the sum over k of a's column k times b[k, j].

import { Lanes } from '../../simd/lanes';

class Product {
  /** `out` may be `a` or `b`. */
  @inline static store(a: usize, b: usize, out: usize): void {
    const a0 = v128.load(a),
      a1 = v128.load(a, 16),
      a2 = v128.load(a, 32),
      a3 = v128.load(a, 48);
    v128.store(
      out,
      Product.column(
        a0,
        a1,
        a2,
        a3,
        v128.load32_splat(b, 0),
        v128.load32_splat(b, 4),
        v128.load32_splat(b, 8),
        v128.load32_splat(b, 12),
      ),
    );
    v128.store(
      out,
      Product.column(
        a0,
        a1,
        a2,
        a3,
        v128.load32_splat(b, 16),
        v128.load32_splat(b, 20),
        v128.load32_splat(b, 24),
        v128.load32_splat(b, 28),
      ),
      16,
    );
    v128.store(
      out,
      Product.column(
        a0,
        a1,
        a2,
        a3,
        v128.load32_splat(b, 32),
        v128.load32_splat(b, 36),
        v128.load32_splat(b, 40),
        v128.load32_splat(b, 44),
      ),
      32,
    );
    v128.store(
      out,
      Product.column(
        a0,
        a1,
        a2,
        a3,
        v128.load32_splat(b, 48),
        v128.load32_splat(b, 52),
        v128.load32_splat(b, 56),
        v128.load32_splat(b, 60),
      ),
      48,
    );
  }

  @inline private static column(
    a0: v128,
    a1: v128,
    a2: v128,
    a3: v128,
    x: v128,
    y: v128,
    z: v128,
    w: v128,
  ): v128 {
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

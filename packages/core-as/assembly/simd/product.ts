// Column j of a·b is the sum over k of a's column k times b[k, j].

import { Lanes } from './lanes';

export class Product {
  /** `out` may be `a` or `b`: all of `a` is read first, and a column of `b` before it is overwritten. */
  @inline static store(a: usize, b: usize, out: usize): void {
    const a0 = v128.load(a),
      a1 = v128.load(a, 16),
      a2 = v128.load(a, 32),
      a3 = v128.load(a, 48);
    v128.store(out, Product.column(a0, a1, a2, a3, b));
    v128.store(out, Product.column(a0, a1, a2, a3, b + 16), 16);
    v128.store(out, Product.column(a0, a1, a2, a3, b + 32), 32);
    v128.store(out, Product.column(a0, a1, a2, a3, b + 48), 48);
  }

  @inline private static column(a0: v128, a1: v128, a2: v128, a3: v128, b: usize): v128 {
    const xy = Lanes.mulAdd(a0, v128.load32_splat(b), f32x4.mul(a1, v128.load32_splat(b, 4)));
    const zw = Lanes.mulAdd(a2, v128.load32_splat(b, 8), f32x4.mul(a3, v128.load32_splat(b, 12)));
    return f32x4.add(xy, zw);
  }
}

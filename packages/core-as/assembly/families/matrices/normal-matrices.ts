// The inverse transpose of columns a, b, c is (b × c, c × a, a × b) / (a · b × c).

import { InverseRange } from './inverse-range';
import { Lanes, ONE } from '../../simd/lanes';
import { Xyz } from '../../simd/xyz';

export function normalMatrices(m: usize, out: usize, count: usize): void {
  for (const end = m + 64 * count; m < end; m += 64, out += 36) {
    const a = v128.load(m),
      b = v128.load(m, 16),
      c = v128.load(m, 32);
    const bc = Xyz.cross(b, c);
    const det = Xyz.dot(a, bc);
    const k = f32x4.div(Lanes.splat(ONE), det);
    // Each store's fourth lane is overwritten by the next.
    v128.store(out, f32x4.mul(bc, k));
    v128.store(out, f32x4.mul(Xyz.cross(c, a), k), 12);
    Xyz.store(out + 24, f32x4.mul(Xyz.cross(a, b), k));
    if (InverseRange.isTooLarge(a, b, c, c) || InverseRange.isTooSmall(det)) redoInDoubles(m, out);
  }
}

function redoInDoubles(m: usize, out: usize): void {
  let det: f64 = 0;
  for (let row: usize = 0; row < 3; row++) det += InverseRange.entry(m, row) * cofactor(m, row, 0);
  for (let i: usize = 0; i < 9; i++) {
    store<f32>(out + 4 * i, det == 0 ? 0 : f32(cofactor(m, i % 3, i / 3) / det));
  }
}

function cofactor(m: usize, row: usize, column: usize): f64 {
  const p = m + 16 * ((column + 1) % 3),
    q = m + 16 * ((column + 2) % 3);
  const y = (row + 1) % 3,
    z = (row + 2) % 3;
  return (
    InverseRange.entry(p, y) * InverseRange.entry(q, z) -
    InverseRange.entry(p, z) * InverseRange.entry(q, y)
  );
}

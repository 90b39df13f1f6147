// The adjugate over the determinant, by Laplace expansion in the 2×2 minors of columns a, b and of
// columns c, d. Four matrices are inverted at once, one in each lane.

import { InverseRange } from './inverse-range';
import { Lanes, ONE } from './simd/lanes';
import { Tail, Transpose } from './simd/packed';

/** A group's input, kept for the matrices that need doubles, since the output may overwrite it. */
const ORIGINALS: usize = memory.data(256, 16);

class Cofactor {
  /** (a·p − b·q + c·r)·k */
  @inline static of(a: v128, p: v128, b: v128, q: v128, c: v128, r: v128, k: v128): v128 {
    return f32x4.mul(Lanes.mulAdd(c, r, Lanes.minor(a, p, b, q)), k);
  }
}

export function invertMatrices(m: usize, out: usize, count: usize): void {
  const end = out + 64 * count;
  for (; out < end; m += 256, out += 256) {
    const to = Tail.place(out, 256, end);
    for (let misses = invertFour(m, to); misses != 0; misses &= misses - 1) {
      const at = usize(64 * ctz(misses));
      if (out + at < end) invertInDoubles(ORIGINALS + at, to + at);
    }
  }
  Tail.flush(64 * (count & 3), end);
}

/** Returns a bit for each matrix that is out of f32's range. */
// prettier-ignore
function invertFour(m: usize, out: usize): i32 {
  let p = v128.load(m), q = v128.load(m, 64), r = v128.load(m, 128), s = v128.load(m, 192);
  const ax = Transpose.x(p, q, r, s), ay = Transpose.y(p, q, r, s), az = Transpose.z(p, q, r, s), aw = Transpose.w(p, q, r, s);
  let largest = f32x4.pmax(InverseRange.larger(ax, ay), InverseRange.larger(az, aw));
  p = v128.load(m, 16); q = v128.load(m, 80); r = v128.load(m, 144); s = v128.load(m, 208);
  const bx = Transpose.x(p, q, r, s), by = Transpose.y(p, q, r, s), bz = Transpose.z(p, q, r, s), bw = Transpose.w(p, q, r, s);
  largest = f32x4.pmax(largest, f32x4.pmax(InverseRange.larger(bx, by), InverseRange.larger(bz, bw)));
  const abXY = Lanes.minor(ax, by, ay, bx), abXZ = Lanes.minor(ax, bz, az, bx), abXW = Lanes.minor(ax, bw, aw, bx);
  const abYZ = Lanes.minor(ay, bz, az, by), abYW = Lanes.minor(ay, bw, aw, by), abZW = Lanes.minor(az, bw, aw, bz);

  p = v128.load(m, 32); q = v128.load(m, 96); r = v128.load(m, 160); s = v128.load(m, 224);
  const cx = Transpose.x(p, q, r, s), cy = Transpose.y(p, q, r, s), cz = Transpose.z(p, q, r, s), cw = Transpose.w(p, q, r, s);
  largest = f32x4.pmax(largest, f32x4.pmax(InverseRange.larger(cx, cy), InverseRange.larger(cz, cw)));
  p = v128.load(m, 48); q = v128.load(m, 112); r = v128.load(m, 176); s = v128.load(m, 240);
  const dx = Transpose.x(p, q, r, s), dy = Transpose.y(p, q, r, s), dz = Transpose.z(p, q, r, s), dw = Transpose.w(p, q, r, s);
  largest = f32x4.pmax(largest, f32x4.pmax(InverseRange.larger(dx, dy), InverseRange.larger(dz, dw)));
  const cdXY = Lanes.minor(cx, dy, cy, dx), cdXZ = Lanes.minor(cx, dz, cz, dx), cdXW = Lanes.minor(cx, dw, cw, dx);
  const cdYZ = Lanes.minor(cy, dz, cz, dy), cdYW = Lanes.minor(cy, dw, cw, dy), cdZW = Lanes.minor(cz, dw, cw, dz);

  const det = f32x4.add(
    Lanes.mulAdd(abXW, cdYZ, Lanes.minor(abXY, cdZW, abXZ, cdYW)),
    Lanes.mulAdd(abZW, cdXY, Lanes.minor(abYZ, cdXW, abYW, cdXZ)));
  const misses = InverseRange.misses(largest, det);
  if (misses != 0) for (let i: usize = 0; i < 256; i += 16) v128.store(ORIGINALS + i, v128.load(m + i));

  const plus = f32x4.div(Lanes.splat(ONE), det), minus = f32x4.sub(Lanes.zero(), plus);
  Transpose.store(out, 64,
    Cofactor.of(by, cdZW, bz, cdYW, bw, cdYZ, plus), Cofactor.of(ay, cdZW, az, cdYW, aw, cdYZ, minus),
    Cofactor.of(dy, abZW, dz, abYW, dw, abYZ, plus), Cofactor.of(cy, abZW, cz, abYW, cw, abYZ, minus));
  Transpose.store(out + 16, 64,
    Cofactor.of(bx, cdZW, bz, cdXW, bw, cdXZ, minus), Cofactor.of(ax, cdZW, az, cdXW, aw, cdXZ, plus),
    Cofactor.of(dx, abZW, dz, abXW, dw, abXZ, minus), Cofactor.of(cx, abZW, cz, abXW, cw, abXZ, plus));
  Transpose.store(out + 32, 64,
    Cofactor.of(bx, cdYW, by, cdXW, bw, cdXY, plus), Cofactor.of(ax, cdYW, ay, cdXW, aw, cdXY, minus),
    Cofactor.of(dx, abYW, dy, abXW, dw, abXY, plus), Cofactor.of(cx, abYW, cy, abXW, cw, abXY, minus));
  Transpose.store(out + 48, 64,
    Cofactor.of(bx, cdYZ, by, cdXZ, bz, cdXY, minus), Cofactor.of(ax, cdYZ, ay, cdXZ, az, cdXY, plus),
    Cofactor.of(dx, abYZ, dy, abXZ, dz, abXY, minus), Cofactor.of(cx, abYZ, cy, abXZ, cz, abXY, plus));
  return misses;
}

/** The rare case, so written short and not fast. */
function invertInDoubles(m: usize, out: usize): void {
  let det: f64 = 0;
  for (let row: usize = 0; row < 4; row++) det += InverseRange.entry(m, row) * cofactor(m, row, 0);
  for (let i: usize = 0; i < 16; i++) {
    store<f32>(out + 4 * i, det == 0 ? 0 : f32(cofactor(m, i >> 2, i & 3) / det));
  }
}

/** Rows and columns are taken cyclically, which leaves the order of three of them even. */
function cofactor(m: usize, row: usize, column: usize): f64 {
  const a = m + 16 * ((column + 1) & 3),
    b = m + 16 * ((column + 2) & 3),
    c = m + 16 * ((column + 3) & 3);
  let sum: f64 = 0;
  for (let k: usize = 0; k < 3; k++) {
    const x = (row + 1 + k) & 3,
      y = (row + 1 + ((k + 1) % 3)) & 3,
      z = (row + 1 + ((k + 2) % 3)) & 3;
    const minor =
      InverseRange.entry(b, y) * InverseRange.entry(c, z) -
      InverseRange.entry(b, z) * InverseRange.entry(c, y);
    sum += InverseRange.entry(a, x) * minor;
  }
  return (row + column) & 1 ? -sum : sum;
}

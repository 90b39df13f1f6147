// p′ = m·(x, y, z, 1), divided by its w where the matrix is not affine.

import { Lanes } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

export function transformPoints(m: usize, points: usize, out: usize, count: usize): void {
  const whole = Tail.start(count);
  transformGroups(m, points, out, whole);
  if (whole == count) return;
  transformGroups(m, points + 12 * whole, TAIL_BUFFER, 4);
  Tail.flush(out, 12, count);
}

function transformGroups(m: usize, points: usize, out: usize, count: usize): void {
  // prettier-ignore
  const m0 = Lanes.splat(m, 0), m1 = Lanes.splat(m, 1), m2 = Lanes.splat(m, 2),
    m4 = Lanes.splat(m, 4), m5 = Lanes.splat(m, 5), m6 = Lanes.splat(m, 6),
    m8 = Lanes.splat(m, 8), m9 = Lanes.splat(m, 9), m10 = Lanes.splat(m, 10),
    m12 = Lanes.splat(m, 12), m13 = Lanes.splat(m, 13), m14 = Lanes.splat(m, 14);
  for (const end = out + 12 * count; out < end; points += 48, out += 48) {
    const x = Triples.x(points),
      y = Triples.y(points),
      z = Triples.z(points);
    Triples.store(
      out,
      Lanes.affine(m0, m4, m8, m12, x, y, z),
      Lanes.affine(m1, m5, m9, m13, x, y, z),
      Lanes.affine(m2, m6, m10, m14, x, y, z),
    );
  }
}

class Projection {
  /** The matrix's columns times the point whose x is given, and whose y and z are in memory. */
  @inline static of(c0: v128, c1: v128, c2: v128, c3: v128, x: v128, point: usize): v128 {
    const clip = Lanes.affine(c0, c1, c2, c3, x, Lanes.splat(point, 1), Lanes.splat(point, 2));
    return f32x4.div(clip, Lanes.allW(clip));
  }
}

/** One point a step. Four would need the matrix in 16 registers, and x86 has no more. */
export function projectPoints(m: usize, points: usize, out: usize, count: usize): void {
  if (count == 0) return;
  const c0 = v128.load(m),
    c1 = v128.load(m, 16),
    c2 = v128.load(m, 32),
    c3 = v128.load(m, 48);
  let x = Lanes.splat(points);
  for (const last = out + 12 * (count - 1); out < last; points += 12, out += 12) {
    const projected = Projection.of(c0, c1, c2, c3, x, points);
    // The store's fourth lane lands on the next x, which is an input if the call is in place.
    x = Lanes.splat(points, 3);
    v128.store(out, projected);
  }
  Xyz.store(out, Projection.of(c0, c1, c2, c3, x, points));
}

// p′ = m·(x, y, z, 1), divided by its w where the matrix is not affine.

import { Lanes, ONE } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';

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

export function projectPoints(m: usize, points: usize, out: usize, count: usize): void {
  const whole = Tail.start(count);
  projectGroups(m, points, out, whole);
  if (whole == count) return;
  projectGroups(m, points + 12 * whole, TAIL_BUFFER, 4);
  Tail.flush(out, 12, count);
}

function projectGroups(m: usize, points: usize, out: usize, count: usize): void {
  // prettier-ignore
  const m0 = Lanes.splat(m, 0), m1 = Lanes.splat(m, 1), m2 = Lanes.splat(m, 2),
    m4 = Lanes.splat(m, 4), m5 = Lanes.splat(m, 5), m6 = Lanes.splat(m, 6),
    m8 = Lanes.splat(m, 8), m9 = Lanes.splat(m, 9), m10 = Lanes.splat(m, 10),
    m12 = Lanes.splat(m, 12), m13 = Lanes.splat(m, 13), m14 = Lanes.splat(m, 14);
  const m3 = Lanes.splat(m, 3),
    m7 = Lanes.splat(m, 7),
    m11 = Lanes.splat(m, 11),
    m15 = Lanes.splat(m, 15);
  for (const end = out + 12 * count; out < end; points += 48, out += 48) {
    const x = Triples.x(points),
      y = Triples.y(points),
      z = Triples.z(points);
    const k = f32x4.div(Lanes.splat(ONE), Lanes.affine(m3, m7, m11, m15, x, y, z));
    Triples.store(
      out,
      f32x4.mul(Lanes.affine(m0, m4, m8, m12, x, y, z), k),
      f32x4.mul(Lanes.affine(m1, m5, m9, m13, x, y, z), k),
      f32x4.mul(Lanes.affine(m2, m6, m10, m14, x, y, z), k),
    );
  }
}

// n′ = m·n / |m·n|, where m is the inverse transpose.

import { Lanes } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';

export function transformNormals(m: usize, normals: usize, out: usize, count: usize): void {
  const whole = Tail.start(count);
  turnGroups(m, normals, out, whole);
  if (whole == count) return;
  turnGroups(m, normals + 12 * whole, TAIL_BUFFER, 4);
  Tail.flush(out, 12, count);
}

function turnGroups(m: usize, normals: usize, out: usize, count: usize): void {
  // prettier-ignore
  const m0 = Lanes.splat(m, 0), m1 = Lanes.splat(m, 1), m2 = Lanes.splat(m, 2),
    m3 = Lanes.splat(m, 3), m4 = Lanes.splat(m, 4), m5 = Lanes.splat(m, 5),
    m6 = Lanes.splat(m, 6), m7 = Lanes.splat(m, 7), m8 = Lanes.splat(m, 8);
  for (const end = out + 12 * count; out < end; normals += 48, out += 48) {
    const a = Triples.x(normals),
      b = Triples.y(normals),
      c = Triples.z(normals);
    const x = Lanes.dot(m0, m3, m6, a, b, c);
    const y = Lanes.dot(m1, m4, m7, a, b, c);
    const z = Lanes.dot(m2, m5, m8, a, b, c);
    const k = Lanes.inverseLength(x, y, z);
    Triples.store(out, f32x4.mul(x, k), f32x4.mul(y, k), f32x4.mul(z, k));
  }
}

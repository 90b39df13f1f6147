// Hamilton's product: (u, s)·(v, t) = (s·v + t·u + u × v, s·t − u·v).

import { Lanes } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Transpose } from '../../simd/packed';

export function multiplyQuaternions(
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  out: usize,
  count: usize,
): void {
  for (let i: usize = 0; i < count; i += 4, a += 16 * aStep, b += 16 * bStep) {
    // prettier-ignore
    const ax = Quadruples.x(a), ay = Quadruples.y(a), az = Quadruples.z(a), aw = Quadruples.w(a),
      bx = Quadruples.x(b), by = Quadruples.y(b), bz = Quadruples.z(b), bw = Quadruples.w(b);
    Transpose.store(
      i + 4 <= count ? out + 16 * i : TAIL_BUFFER,
      16,
      Lanes.mulAdd(aw, bx, Lanes.mulAdd(bw, ax, Lanes.minor(ay, bz, az, by))),
      Lanes.mulAdd(aw, by, Lanes.mulAdd(bw, ay, Lanes.minor(az, bx, ax, bz))),
      Lanes.mulAdd(aw, bz, Lanes.mulAdd(bw, az, Lanes.minor(ax, by, ay, bx))),
      f32x4.sub(f32x4.mul(aw, bw), Lanes.dot(ax, ay, az, bx, by, bz)),
    );
  }
  Tail.flush(out, 16, count);
}

// T·R·S: the quaternion's rotation matrix with each column scaled, and the translation beside it.

import { HALF, Lanes, ONE } from '../../simd/lanes';
import { OVERHANG, Tail, Transpose, Triples } from '../../simd/packed';

class Column {
  /** One column of four matrices. It is computed at half size, so the scale is doubled. */
  @inline static store(at: usize, scale: v128, x: v128, y: v128, z: v128): void {
    const s = f32x4.add(scale, scale);
    Transpose.store(at, 64, f32x4.mul(x, s), f32x4.mul(y, s), f32x4.mul(z, s), Lanes.zero());
  }
}

export function composeMatrices(
  translations: usize,
  rotations: usize,
  scales: usize,
  out: usize,
  count: usize,
): void {
  const whole = Tail.start(count);
  composeGroups(translations, rotations, scales, out, whole);
  if (whole == count) return;
  composeGroups(
    translations + 12 * whole,
    rotations + 16 * whole,
    scales + 12 * whole,
    OVERHANG,
    4,
  );
  Tail.flush(out, 64, count);
}

// prettier-ignore
function composeGroups(translations: usize, rotations: usize, scales: usize, out: usize, count: usize): void {
  const end = out + 64 * count;
  const half = Lanes.splat(HALF), one = load<f32>(ONE);
  for (; out < end; translations += 48, rotations += 64, scales += 48, out += 256) {
    const a = v128.load(rotations), b = v128.load(rotations, 16), c = v128.load(rotations, 32), d = v128.load(rotations, 48);
    const x = Transpose.x(a, b, c, d), y = Transpose.y(a, b, c, d), z = Transpose.z(a, b, c, d), w = Transpose.w(a, b, c, d);
    const xx = f32x4.mul(x, x), yy = f32x4.mul(y, y), zz = f32x4.mul(z, z);
    const xy = f32x4.mul(x, y), xz = f32x4.mul(x, z), yz = f32x4.mul(y, z);
    const wx = f32x4.mul(w, x), wy = f32x4.mul(w, y), wz = f32x4.mul(w, z);

    Column.store(out, Triples.x(scales), f32x4.sub(f32x4.sub(half, yy), zz), f32x4.add(xy, wz), f32x4.sub(xz, wy));
    Column.store(out + 16, Triples.y(scales), f32x4.sub(xy, wz), f32x4.sub(f32x4.sub(half, xx), zz), f32x4.add(yz, wx));
    Column.store(out + 32, Triples.z(scales), f32x4.add(xz, wy), f32x4.sub(yz, wx), f32x4.sub(f32x4.sub(half, xx), yy));
    v128.store(out, f32x4.replace_lane(v128.load(translations), 3, one), 48);
    v128.store(out, f32x4.replace_lane(v128.load(translations, 12), 3, one), 64 + 48);
    v128.store(out, f32x4.replace_lane(v128.load(translations, 24), 3, one), 128 + 48);
    v128.store(out, f32x4.replace_lane(v128.load(translations, 36), 3, one), 192 + 48);
  }
}

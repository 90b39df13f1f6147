// T·R·S: the quaternion's rotation matrix with each column scaled, and the translation beside it.

import { HALF, Lanes, ONE } from './lanes';
import { Quadruples, TAIL_BUFFER, Tail, Transpose, Triples } from './packed';

class Column {
  /** One column of four matrices. It is computed at half size, so the scale is doubled. */
  @inline static store(at: usize, scale: v128, x: v128, y: v128, z: v128): void {
    const s = f32x4.add(scale, scale);
    Transpose.store(at, 64, f32x4.mul(x, s), f32x4.mul(y, s), f32x4.mul(z, s), Lanes.zero());
  }

  /** The last column of one matrix. */
  @inline static storeTranslation(matrix: usize, xyz: v128, one: f32): void {
    v128.store(matrix, f32x4.replace_lane(xyz, 3, one), 48);
  }
}

export function composeMatrices(
  translations: usize,
  translationStep: usize,
  rotations: usize,
  rotationStep: usize,
  scales: usize,
  scaleStep: usize,
  out: usize,
  count: usize,
): void {
  const whole = Tail.start(count);
  composeGroups(
    translations,
    translationStep,
    rotations,
    rotationStep,
    scales,
    scaleStep,
    out,
    whole,
  );
  if (whole == count) return;
  composeGroups(
    translations + 4 * translationStep * whole,
    translationStep,
    rotations + 4 * rotationStep * whole,
    rotationStep,
    scales + 4 * scaleStep * whole,
    scaleStep,
    TAIL_BUFFER,
    4,
  );
  Tail.flush(out, 64, count);
}

function composeGroups(
  translations: usize,
  translationStep: usize,
  rotations: usize,
  rotationStep: usize,
  scales: usize,
  scaleStep: usize,
  out: usize,
  count: usize,
): void {
  const end = out + 64 * count;
  const half = Lanes.splat(HALF),
    one = load<f32>(ONE);
  for (; out < end; out += 256) {
    const x = Quadruples.x(rotations),
      y = Quadruples.y(rotations),
      z = Quadruples.z(rotations),
      w = Quadruples.w(rotations);
    // prettier-ignore
    const xx = f32x4.mul(x, x), yy = f32x4.mul(y, y), zz = f32x4.mul(z, z),
      xy = f32x4.mul(x, y), xz = f32x4.mul(x, z), yz = f32x4.mul(y, z),
      wx = f32x4.mul(w, x), wy = f32x4.mul(w, y), wz = f32x4.mul(w, z);

    const diagonalX = f32x4.sub(f32x4.sub(half, yy), zz);
    Column.store(out, Triples.x(scales), diagonalX, f32x4.add(xy, wz), f32x4.sub(xz, wy));
    const diagonalY = f32x4.sub(f32x4.sub(half, xx), zz);
    Column.store(out + 16, Triples.y(scales), f32x4.sub(xy, wz), diagonalY, f32x4.add(yz, wx));
    const diagonalZ = f32x4.sub(f32x4.sub(half, xx), yy);
    Column.store(out + 32, Triples.z(scales), f32x4.add(xz, wy), f32x4.sub(yz, wx), diagonalZ);

    Column.storeTranslation(out, v128.load(translations), one);
    Column.storeTranslation(out + 64, v128.load(translations, 12), one);
    Column.storeTranslation(out + 128, v128.load(translations, 24), one);
    Column.storeTranslation(out + 192, v128.load(translations, 36), one);
    translations += 16 * translationStep;
    rotations += 16 * rotationStep;
    scales += 16 * scaleStep;
  }
}

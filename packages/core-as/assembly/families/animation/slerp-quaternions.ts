// With θ the angle between a and ±b (Shoemake 1985):
//
//   slerp = (sin((1 − t)·θ)·a ± sin(t·θ)·b) / sin θ
//
// θ comes from the chord between them, which unlike their dot product still tells small angles apart.
//
// A block goes through short passes, since one long chain of steps that wait for each other would leave the
// processor idle.

import { Lanes, ONE } from '../../simd/lanes';
import { Quadruples } from '../../simd/packed';
import { NEARLY_ZERO, Series } from '../../simd/slerp-series';

const BLOCK: usize = 128;
/** For each item of a block: −0 where b is to be negated, and its squared chord, which later becomes its angle. */
const SIGNS: usize = memory.data(4 * i32(BLOCK), 16);
const ANGLES: usize = memory.data(4 * i32(BLOCK), 16);
const WEIGHTS_OF_A: usize = memory.data(4 * i32(BLOCK), 16);
const WEIGHTS_OF_B: usize = memory.data(4 * i32(BLOCK), 16);

export function slerpQuaternions(
  a: usize,
  aStep: usize,
  b: usize,
  bStep: usize,
  t: usize,
  tStep: usize,
  out: usize,
  count: usize,
): void {
  for (let first: usize = 0; first < count; first += BLOCK) {
    const size = min(BLOCK, count - first),
      from = a + 4 * aStep * first,
      to = b + 4 * bStep * first;
    measureChords(from, aStep, to, bStep, size);
    findAngles(size);
    findWeights(t + 4 * tStep * first, tStep, size);
    blend(from, aStep, to, bStep, out + 16 * first, size);
  }
}

function measureChords(a: usize, aStep: usize, b: usize, bStep: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16, a += 16 * aStep, b += 16 * bStep) {
    // prettier-ignore
    const ax = Quadruples.x(a), ay = Quadruples.y(a), az = Quadruples.z(a), aw = Quadruples.w(a),
      bx = Quadruples.x(b), by = Quadruples.y(b), bz = Quadruples.z(b), bw = Quadruples.w(b);
    const dot = Lanes.mulAdd(aw, bw, Lanes.dot(ax, ay, az, bx, by, bz)),
      sign = i32x4.shl(f32x4.lt(dot, Lanes.zero()), 31);
    const x = f32x4.sub(ax, v128.xor(bx, sign)),
      y = f32x4.sub(ay, v128.xor(by, sign)),
      z = f32x4.sub(az, v128.xor(bz, sign)),
      w = f32x4.sub(aw, v128.xor(bw, sign));
    v128.store(at, sign, SIGNS);
    v128.store(
      at,
      f32x4.add(Lanes.dot(x, y, z, x, y, z), Lanes.mulAdd(w, w, Lanes.splat(NEARLY_ZERO))),
      ANGLES,
    );
  }
}

function findAngles(count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16) {
    v128.store(at, Series.angleOfChord(v128.load(at, ANGLES)), ANGLES);
  }
}

function findWeights(t: usize, tStep: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 16, t += 16 * tStep) {
    const angle = v128.load(at, ANGLES),
      share = v128.load(t),
      whole = Series.sineOfSmall(angle);
    // Two divisions, so that a weight at either end is exactly 1.
    const ofA = f32x4.div(Series.sine(f32x4.mul(f32x4.sub(Lanes.splat(ONE), share), angle)), whole),
      ofB = f32x4.div(Series.sine(f32x4.mul(share, angle)), whole);
    v128.store(at, ofA, WEIGHTS_OF_A);
    v128.store(at, v128.xor(ofB, v128.load(at, SIGNS)), WEIGHTS_OF_B);
  }
}

function blend(a: usize, aStep: usize, b: usize, bStep: usize, out: usize, count: usize): void {
  for (let at: usize = 0; at < 4 * count; at += 4, a += 4 * aStep, b += 4 * bStep, out += 16) {
    const ofB = f32x4.mul(v128.load32_splat(at, WEIGHTS_OF_B), v128.load(b));
    v128.store(out, Lanes.mulAdd(v128.load32_splat(at, WEIGHTS_OF_A), v128.load(a), ofB));
  }
}

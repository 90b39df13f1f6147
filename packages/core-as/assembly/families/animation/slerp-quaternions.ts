// With θ the angle between a and ±b (Shoemake 1985):
//
//   slerp = (sin((1 − t)·θ)·a ± sin(t·θ)·b) / sin θ
//
// θ comes from the chord between them, which unlike their dot product still tells small angles apart. Angles
// are in half turns, and both functions are polynomials through Chebyshev nodes, good to about 1e-7.
//
// A block goes through short passes, since one long chain of steps that wait for each other would leave the
// processor idle.

import { Lanes, ONE } from '../../simd/lanes';
import { Quadruples } from '../../simd/packed';

const BLOCK: usize = 128;
/** For each item of a block: −0 where b is to be negated, and its squared chord, which later becomes its angle. */
const SIGNS: usize = memory.data(4 * i32(BLOCK), 16);
const ANGLES: usize = memory.data(4 * i32(BLOCK), 16);
const WEIGHTS_OF_A: usize = memory.data(4 * i32(BLOCK), 16);
const WEIGHTS_OF_B: usize = memory.data(4 * i32(BLOCK), 16);

/** Added to a squared chord, so that equal quaternions give no 0 / 0. */
const NEARLY_ZERO: usize = memory.data<f32>([1e-20]);
/** Added to a float, this leaves the nearest integer in its low bits: 1.5 · 2²³. */
const TO_INTEGER: usize = memory.data<f32>([12582912]);
/** Of 2·asin(√c / 2) / (π√c), for c up to 2. */
const ANGLE_TERMS: usize = memory.data<f32>([
  0.318309912, 0.0132616635, 1.50184059e-3, 1.94038683e-4, 7.47584061e-5, -1.66436542e-5,
  7.76401841e-6,
]);
/** Of sin(πx) / x in powers of x², for |x| up to ½. */
const SINE_TERMS: usize = memory.data<f32>([
  3.14159264, -5.16771008, 2.55007739, -0.598290411, 0.0776559122,
]);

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
    const c = v128.load(at, ANGLES),
      tail = Series.three(ANGLE_TERMS + 12, c, Lanes.splat(ANGLE_TERMS, 6));
    v128.store(at, f32x4.mul(f32x4.sqrt(c), Series.three(ANGLE_TERMS, c, tail)), ANGLES);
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

class Series {
  /** Three terms of a polynomial in x, and x³ times the rest. */
  @inline static three(terms: usize, x: v128, rest: v128): v128 {
    const inner = Lanes.mulAdd(
      x,
      Lanes.mulAdd(x, rest, Lanes.splat(terms, 2)),
      Lanes.splat(terms, 1),
    );
    return Lanes.mulAdd(x, inner, Lanes.splat(terms, 0));
  }

  @inline static sineOfSmall(x: v128): v128 {
    const s = f32x4.mul(x, x),
      tail = Lanes.mulAdd(s, Lanes.splat(SINE_TERMS, 4), Lanes.splat(SINE_TERMS, 3));
    return f32x4.mul(x, Series.three(SINE_TERMS, s, tail));
  }

  /** sin πx. Each whole half turn changes the sign. */
  @inline static sine(x: v128): v128 {
    const shifted = f32x4.add(x, Lanes.splat(TO_INTEGER)),
      rest = f32x4.sub(x, f32x4.sub(shifted, Lanes.splat(TO_INTEGER)));
    return v128.xor(Series.sineOfSmall(rest), i32x4.shl(shifted, 31));
  }
}

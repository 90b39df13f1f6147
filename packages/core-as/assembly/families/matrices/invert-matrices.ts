// The inverse by 2×2 blocks, each in one vector. With # for the adjugate and |·| for the determinant,
//
//   M = [A B; C D]     |M| = |A||D| + |B||C| − tr(A#B·D#C)     M⁻¹ = [X# Y#; Z# W#] / |M|
//
//   X = |D|A − B(D#C)     Y = |B|C − D(A#B)#     Z = |C|B − A(D#C)#     W = |A|D − C(A#B)
//
// Columns are read as rows, which is harmless: inverting and transposing commute. One matrix in each
// lane would take fewer operations, but is slower, because it needs twice the registers that x86 has.

import { InverseRange } from './inverse-range';
import { Lanes } from '../../simd/lanes';
import { Transpose } from '../../simd/packed';

const ADJUGATE_SIGNS: usize = memory.data<f32>([1, -1, -1, 1], 16);
/** The input of `invertInDoubles`, since its output may be the same matrix. */
const ORIGINAL: usize = memory.data(64, 16);

/** 2×2 matrices, row by row. */
class Block {
  /** |A| |B| |C| |D|, from the four rows of M. */
  @inline static determinants(r0: v128, r1: v128, r2: v128, r3: v128): v128 {
    return Lanes.minor(
      f32x4.shuffle(r0, r2, 0, 2, 4, 6),
      f32x4.shuffle(r1, r3, 1, 3, 5, 7),
      f32x4.shuffle(r0, r2, 1, 3, 5, 7),
      f32x4.shuffle(r1, r3, 0, 2, 4, 6),
    );
  }

  /** p·q */
  @inline static product(p: v128, q: v128): v128 {
    return Lanes.mulAdd(p, f32x4.shuffle(q, q, 0, 3, 0, 3), Block.crossTerms(p, q));
  }

  /** p·q# */
  @inline static timesAdjugate(p: v128, q: v128): v128 {
    return Lanes.mulSub(p, f32x4.shuffle(q, q, 3, 0, 3, 0), Block.crossTerms(p, q));
  }

  /** p#·q */
  @inline static adjugateTimes(p: v128, q: v128): v128 {
    return Lanes.minor(
      f32x4.shuffle(p, p, 3, 3, 0, 0),
      q,
      f32x4.shuffle(p, p, 1, 1, 2, 2),
      f32x4.shuffle(q, q, 2, 3, 0, 1),
    );
  }

  /** tr(p·q), in every lane. */
  @inline static traceOfProduct(p: v128, q: v128): v128 {
    const terms = f32x4.mul(p, f32x4.shuffle(q, q, 0, 2, 1, 3));
    const pairs = f32x4.add(terms, f32x4.shuffle(terms, terms, 1, 0, 3, 2));
    return f32x4.add(pairs, f32x4.shuffle(pairs, pairs, 2, 3, 0, 1));
  }

  /** Two rows of the result: the adjugates of two blocks, side by side. `k` has their signs. */
  @inline static storeAdjugates(at: usize, left: v128, right: v128, k: v128): void {
    const p = f32x4.mul(left, k),
      q = f32x4.mul(right, k);
    v128.store(at, f32x4.shuffle(p, q, 3, 1, 7, 5));
    v128.store(at, f32x4.shuffle(p, q, 2, 0, 6, 4), 16);
  }

  @inline private static crossTerms(p: v128, q: v128): v128 {
    return f32x4.mul(f32x4.shuffle(p, p, 1, 0, 3, 2), f32x4.shuffle(q, q, 2, 1, 2, 1));
  }
}

export function invertMatrices(m: usize, out: usize, count: usize): void {
  for (let at: usize = 0, end: usize = 64 * count; at < end; at += 64) {
    at += invertWhileInRange(m + at, out + at, end - at);
    if (at == end) return;
    memory.copy(ORIGINAL, m + at, 64);
    invertInDoubles(ORIGINAL, out + at);
  }
}

/** Returns how many bytes it got through. A call inside this loop would spill its registers. */
function invertWhileInRange(m: usize, out: usize, bytes: usize): usize {
  for (let at: usize = 0; at < bytes; at += 64) {
    const r0 = v128.load(m + at),
      r1 = v128.load(m + at, 16),
      r2 = v128.load(m + at, 32),
      r3 = v128.load(m + at, 48);
    if (InverseRange.isTooLarge(r0, r1, r2, r3)) return at;
    // prettier-ignore
    const a = Transpose.lows(r0, r1), b = Transpose.highs(r0, r1),
      c = Transpose.lows(r2, r3), d = Transpose.highs(r2, r3);
    const dets = Block.determinants(r0, r1, r2, r3);
    // prettier-ignore
    const detA = Lanes.allX(dets), detB = Lanes.allY(dets),
      detC = Lanes.allZ(dets), detD = Lanes.allW(dets);
    const ab = Block.adjugateTimes(a, b);
    const dc = Block.adjugateTimes(d, c);
    const det = f32x4.sub(
      Lanes.mulAdd(detA, detD, f32x4.mul(detB, detC)),
      Block.traceOfProduct(ab, dc),
    );
    if (InverseRange.isTooSmall(det)) return at;

    const k = f32x4.div(v128.load(ADJUGATE_SIGNS), det);
    const x = Lanes.mulSub(detD, a, Block.product(b, dc));
    const y = Lanes.mulSub(detB, c, Block.timesAdjugate(d, ab));
    Block.storeAdjugates(out + at, x, y, k);
    const z = Lanes.mulSub(detC, b, Block.timesAdjugate(a, dc));
    const w = Lanes.mulSub(detA, d, Block.product(c, ab));
    Block.storeAdjugates(out + at + 32, z, w, k);
  }
  return bytes;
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

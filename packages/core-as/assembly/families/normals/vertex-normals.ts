// A vertex's normal is Σ weight·n over its triangles, made unit. The weight is the triangle's area,
// its angle at the vertex (Thürmer and Wüthrich), or 1 (Gouraud).
//
// Each vertex's sum is one vector, in the order z x y that a cross product comes in. Its last lane sums
// the sizes of the terms, which tells whether f32 was enough.

import { Weighting } from '../../../../math-ts/src/families/normals/layout';
import { ALL_BUT_SIGN, Lanes, ONE, TINY } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Transpose, Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';
import { redoDoubtfulSums } from './doubtful-sums';
import { areIndicesInRange, Triangles } from './triangles';

/** atan(t) / t on 0..1 as a polynomial in t², within 1e-7. */
const ATAN: usize = memory.data<f32>([
  0.999999901, -0.333319907, 0.199697239, -0.140194806, 0.0991429207, -0.0594863819, 0.0242523948,
  -0.00469327364,
]);
/** Added to each triangle's size, so that one whose area underflows is doubted too: 2⁻¹⁰⁰. */
const SMALLEST: usize = memory.data<f32>([7.8886091e-31]);
const QUARTER_TURN: usize = memory.data<f32>([1.57079633]);
const HALF_TURN: usize = memory.data<f32>([3.14159265]);

/** Triangles are weighed in one pass and summed in another, this many at a time, to keep both short. */
const BLOCK: usize = 64;

/** Four triangles: their normals, a vector each, and their weights at each corner, a lane each. */
const enum Weighed {
  Normals = 0,
  A = 64,
  B = 80,
  C = 96,
  Size = 112,
}
const WEIGHED: usize = memory.data(16 * Weighed.Size, 16);
const TRIANGLES: usize = memory.data(offsetof<Triangles>(), 16);

class Corner {
  @inline static add(sums: usize, vertex: u32, normal: v128): void {
    const at = sums + 16 * vertex;
    v128.store(at, f32x4.add(v128.load(at), normal));
  }

  /** atan2 for a sine that is not negative. */
  @inline static angle(sine: v128, cosine: v128): v128 {
    const adjacent = Lanes.abs(cosine);
    const longer = f32x4.pmax(f32x4.pmax(sine, adjacent), Lanes.splat(TINY));
    const t = f32x4.div(f32x4.pmin(sine, adjacent), longer);
    const s = f32x4.mul(t, t),
      ss = f32x4.mul(s, s);
    const low = Lanes.mulAdd(ss, Corner.pair(s, 2), Corner.pair(s, 0));
    const high = Lanes.mulAdd(ss, Corner.pair(s, 6), Corner.pair(s, 4));
    const arc = f32x4.mul(t, Lanes.mulAdd(f32x4.mul(ss, ss), high, low));
    const acute = v128.bitselect(
      f32x4.sub(Lanes.splat(QUARTER_TURN), arc),
      arc,
      f32x4.gt(sine, adjacent),
    );
    return v128.bitselect(
      f32x4.sub(Lanes.splat(HALF_TURN), acute),
      acute,
      f32x4.lt(cosine, Lanes.zero()),
    );
  }

  @inline private static pair(s: v128, power: usize): v128 {
    return Lanes.mulAdd(s, Lanes.splat(ATAN, power + 1), Lanes.splat(ATAN, power));
  }
}

export function vertexNormals(
  positions: usize,
  vertexCount: u32,
  indices: usize,
  triangleCount: usize,
  weighting: Weighting,
  sums: usize,
  out: usize,
): bool {
  const end = indices + 12 * triangleCount;
  if (!areIndicesInRange(indices, end, vertexCount)) return false;
  memory.fill(sums, 0, 16 * vertexCount);
  if (weighting == Weighting.Area) {
    sumByArea(positions, indices, end, sums);
  } else {
    for (let block = indices; block < end; block += 12 * BLOCK) {
      const blockEnd = min(end, block + 12 * BLOCK);
      weigh(positions, block, blockEnd, weighting == Weighting.Angle);
      sumWeighed(block, blockEnd, sums);
    }
  }
  redoDoubtfulSums(positions, vertexCount, indices, end, weighting, sums);
  const whole = Tail.start(vertexCount);
  normalizeSums(sums, out, out + 12 * whole);
  normalizeSums(sums + 16 * whole, TAIL_BUFFER, TAIL_BUFFER + 48);
  Tail.flush(out, 12, vertexCount);
  return true;
}

/** The cross product is twice the area long, so it comes weighted. */
function sumByArea(positions: usize, indices: usize, end: usize, sums: usize): void {
  const allButSign = Lanes.splat(ALL_BUT_SIGN),
    smallest = Lanes.splat(SMALLEST);
  for (; indices < end; indices += 12) {
    const a = load<u32>(indices),
      b = load<u32>(indices, 4),
      c = load<u32>(indices, 8);
    const p = Xyz.load(positions, a);
    const e = f32x4.sub(Xyz.load(positions, b), p),
      f = f32x4.sub(Xyz.load(positions, c), p);
    const plus = f32x4.mul(e, Xyz.yzx(f)),
      minus = f32x4.mul(Xyz.yzx(e), f);
    const sizes = f32x4.add(v128.and(plus, allButSign), v128.and(minus, allButSign));
    const size = f32x4.add(
      f32x4.add(Lanes.allX(sizes), Lanes.allY(sizes)),
      f32x4.add(Lanes.allZ(sizes), smallest),
    );
    const normal = f32x4.shuffle(f32x4.sub(plus, minus), size, 0, 1, 2, 7);
    Corner.add(sums, a, normal);
    Corner.add(sums, b, normal);
    Corner.add(sums, c, normal);
  }
}

function weigh(positions: usize, indices: usize, end: usize, byAngle: bool): void {
  const four = changetype<Triangles>(TRIANGLES);
  for (let at = WEIGHED; indices < end; indices += 48, at += Weighed.Size) {
    four.load(positions, Triangles.group(indices, end), byAngle);
    // All bits set are a NaN, which puts the triangle's vertices in doubt.
    const size = v128.or(Lanes.splat(ONE), v128.not(four.isTrusted));
    Transpose.store(at + Weighed.Normals, 16, four.z, four.x, four.y, size);
    let a = Lanes.splat(ONE),
      b = a,
      c = a;
    if (byAngle) {
      a = Corner.angle(four.sine, four.cosine);
      b = Corner.angle(four.sine, f32x4.sub(four.ee, four.cosine));
      c = Corner.angle(four.sine, f32x4.sub(four.ff, four.cosine));
    }
    v128.store(at, a, Weighed.A);
    v128.store(at, b, Weighed.B);
    v128.store(at, c, Weighed.C);
  }
}

function sumWeighed(indices: usize, end: usize, sums: usize): void {
  for (let i = 0; indices < end; indices += 12, i++) {
    const group = WEIGHED + Weighed.Size * (i >> 2),
      lane = group + 4 * (i & 3);
    const normal = v128.load(group + 16 * (i & 3), Weighed.Normals);
    Corner.add(sums, load<u32>(indices), f32x4.mul(normal, v128.load32_splat(lane, Weighed.A)));
    Corner.add(sums, load<u32>(indices, 4), f32x4.mul(normal, v128.load32_splat(lane, Weighed.B)));
    Corner.add(sums, load<u32>(indices, 8), f32x4.mul(normal, v128.load32_splat(lane, Weighed.C)));
  }
}

function normalizeSums(sums: usize, out: usize, end: usize): void {
  for (; out < end; sums += 64, out += 48) {
    const z = Quadruples.x(sums),
      x = Quadruples.y(sums),
      y = Quadruples.z(sums);
    const k = Lanes.inverseLength(x, y, z);
    Triples.store(out, f32x4.mul(x, k), f32x4.mul(y, k), f32x4.mul(z, k));
  }
}

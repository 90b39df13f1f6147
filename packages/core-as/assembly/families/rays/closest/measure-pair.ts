// The closest place to a point on two triangles at once, in doubles. It is the foot of the
// perpendicular if that falls inside, and otherwise on one of the three edges. All four are measured,
// which takes no branch, and holds for a triangle with no area too.
//
// With e and f the edges from corner a, and s the way from a to the point, a place is a + v·e + w·f.

import { BvhLeaf, Corner } from '../../../../../math-ts/src/bvh/layout';
import { Probe } from './probe';

const ONE: usize = memory.data<f64>([1]);

/** For each of the two, the closest place so far: its squared distance, then v and w. */
const BEST: usize = memory.data(48, 16);

class Pair {
  @inline static load(corners: usize, corner: usize): v128 {
    return f64x2.promote_low_f32x4(v128.load64_zero(corners + 4 * corner));
  }

  @inline static dot(ax: v128, ay: v128, az: v128, bx: v128, by: v128, bz: v128): v128 {
    return f64x2.add(f64x2.add(f64x2.mul(ax, bx), f64x2.mul(ay, by)), f64x2.mul(az, bz));
  }

  /** s − t·e */
  @inline static less(s: v128, t: v128, e: v128): v128 {
    return f64x2.sub(s, f64x2.mul(t, e));
  }

  /** |s − t·e|² */
  @inline static gap(sx: v128, sy: v128, sz: v128, t: v128, ex: v128, ey: v128, ez: v128): v128 {
    const x = Pair.less(sx, t, ex),
      y = Pair.less(sy, t, ey),
      z = Pair.less(sz, t, ez);
    return Pair.dot(x, y, z, x, y, z);
  }

  /** The share of edge e that is closest to s, from 0 to 1. It is 0 if e has no length. */
  @inline static share(sx: v128, sy: v128, sz: v128, ex: v128, ey: v128, ez: v128): v128 {
    const t = f64x2.div(Pair.dot(sx, sy, sz, ex, ey, ez), Pair.dot(ex, ey, ez, ex, ey, ez));
    return f64x2.pmin(v128.load64_splat(ONE), f64x2.pmax(i64x2.splat(0), t));
  }

  @inline static keepIfCloser(squared: v128, v: v128, w: v128): void {
    const isCloser = f64x2.lt(squared, v128.load(BEST));
    v128.store(BEST, f64x2.pmin(v128.load(BEST), squared));
    v128.store(BEST, v128.bitselect(v, v128.load(BEST, 16), isCloser), 16);
    v128.store(BEST, v128.bitselect(w, v128.load(BEST, 32), isCloser), 32);
  }
}

/** `candidates` has a bit for each triangle of the probe's leaf. */
export function measureCandidates(probe: Probe, candidates: i32): void {
  if (candidates & 0b0011) measurePair(probe, probe.at);
  if (candidates & 0b1100) measurePair(probe, probe.at + 8);
}

/** `corners` is the first of two lanes of a leaf. */
function measurePair(probe: Probe, corners: usize): void {
  const zero = i64x2.splat(0),
    one = v128.load64_splat(ONE);
  const ax = Pair.load(corners, Corner.Ax),
    ay = Pair.load(corners, Corner.Ay),
    az = Pair.load(corners, Corner.Az);
  const ex = f64x2.sub(Pair.load(corners, Corner.Bx), ax),
    ey = f64x2.sub(Pair.load(corners, Corner.By), ay),
    ez = f64x2.sub(Pair.load(corners, Corner.Bz), az);
  const fx = f64x2.sub(Pair.load(corners, Corner.Cx), ax),
    fy = f64x2.sub(Pair.load(corners, Corner.Cy), ay),
    fz = f64x2.sub(Pair.load(corners, Corner.Cz), az);
  const sx = f64x2.sub(f64x2.promote_low_f32x4(probe.coordinate(0)), ax),
    sy = f64x2.sub(f64x2.promote_low_f32x4(probe.coordinate(1)), ay),
    sz = f64x2.sub(f64x2.promote_low_f32x4(probe.coordinate(2)), az);

  // Edge bc comes first: it reads all three corners, so a NaN in any of them stays to the end.
  const gx = f64x2.sub(fx, ex),
    gy = f64x2.sub(fy, ey),
    gz = f64x2.sub(fz, ez);
  const rx = f64x2.sub(sx, ex),
    ry = f64x2.sub(sy, ey),
    rz = f64x2.sub(sz, ez);
  const onBC = Pair.share(rx, ry, rz, gx, gy, gz);
  v128.store(BEST, Pair.gap(rx, ry, rz, onBC, gx, gy, gz));
  v128.store(BEST, f64x2.sub(one, onBC), 16);
  v128.store(BEST, onBC, 32);
  const onAB = Pair.share(sx, sy, sz, ex, ey, ez);
  Pair.keepIfCloser(Pair.gap(sx, sy, sz, onAB, ex, ey, ez), onAB, zero);
  const onAC = Pair.share(sx, sy, sz, fx, fy, fz);
  Pair.keepIfCloser(Pair.gap(sx, sy, sz, onAC, fx, fy, fz), zero, onAC);

  // The foot, along e and along h, the part of f that is square to e. Along e and f themselves, which in a
  // needle are nearly one direction, its place would be lost to rounding.
  const perEE = f64x2.div(one, Pair.dot(ex, ey, ez, ex, ey, ez)),
    fAlongE = f64x2.mul(Pair.dot(fx, fy, fz, ex, ey, ez), perEE),
    sAlongE = f64x2.mul(Pair.dot(sx, sy, sz, ex, ey, ez), perEE);
  // prettier-ignore
  const hx = Pair.less(fx, fAlongE, ex), hy = Pair.less(fy, fAlongE, ey), hz = Pair.less(fz, fAlongE, ez),
    tx = Pair.less(sx, sAlongE, ex), ty = Pair.less(sy, sAlongE, ey), tz = Pair.less(sz, sAlongE, ez);
  const w = f64x2.div(Pair.dot(tx, ty, tz, hx, hy, hz), Pair.dot(hx, hy, hz, hx, hy, hz)),
    v = Pair.less(sAlongE, w, fAlongE);
  const isInside = v128.and(
    v128.and(f64x2.ge(v, zero), f64x2.ge(w, zero)),
    f64x2.le(f64x2.add(v, w), one),
  );
  // All bits set are a NaN, which is never closer.
  Pair.keepIfCloser(v128.or(Pair.gap(tx, ty, tz, w, hx, hy, hz), v128.not(isInside)), v, w);

  offer(probe, corners, BEST);
  offer(probe, corners + 4, BEST + 8);
}

/** Of triangles that are equally close, the first in the input wins. A spare lane's −1 is the last of all. */
function offer(probe: Probe, corners: usize, best: usize): void {
  const squared = load<f64>(best),
    triangle = load<u32>(corners, 4 * BvhLeaf.Triangles);
  if (!(squared < probe.squared || (squared == probe.squared && triangle < probe.triangle))) return;
  probe.shrinkTo(squared);
  probe.weightB = load<f64>(best, 16);
  probe.weightC = load<f64>(best, 32);
  probe.triangle = triangle;
  probe.corners = corners;
}

// p(u, v) = Σ bᵢ(u) bⱼ(v) p[4j + i], with normal ∂p/∂u × ∂p/∂v.
//
// Each row of the grid is reduced to three curves in u: the surface and its two derivatives. They are
// then sampled four at a time. A cubic is always summed as (b₀p₀ + b₃p₃) + (b₁p₁ + b₂p₂), with weights
// that mirror exactly, so an edge gets the same bits from either end and neighbours cannot crack.

import { loadTangents, NET_U, NET_V, storeLimitNormal } from './patch-tangents';
import { Lanes, ONE } from './simd/lanes';
import { Triples } from './simd/packed';
import { Xyz } from './simd/xyz';

/** Four samples' record in the basis table: a vector for each cubic and each quadratic weight. */
const enum Basis {
  B0 = 0,
  B1 = 16,
  B2 = 32,
  B3 = 48,
  Q0 = 64,
  Q1 = 80,
  Q2 = 96,
  Size = 112,
}

/** The current row's curves, a vector for each control point. */
const CURVE: usize = memory.data(4 * 16, 16);
const CURVE_U: usize = memory.data(3 * 16, 16);
const CURVE_V: usize = memory.data(4 * 16, 16);

class Curve {

  @inline static sample(basis: usize, i: i32): usize {
    return basis + Basis.Size * (i >> 2) + 4 * (i & 3);
  }


  @inline static cubic(
    b0: v128,
    b1: v128,
    b2: v128,
    b3: v128,
    p0: v128,
    p1: v128,
    p2: v128,
    p3: v128,
  ): v128 {
    return f32x4.add(
      Lanes.mulAdd(b0, p0, f32x4.mul(b3, p3)),
      Lanes.mulAdd(b1, p1, f32x4.mul(b2, p2)),
    );
  }

  /** One coordinate of ∂p/∂u at four samples. */
  @inline static alongU(axis: usize, q0: v128, q1: v128, q2: v128): v128 {
    return Lanes.dot(
      q0,
      q1,
      q2,
      Lanes.splat(CURVE_U, axis),
      Lanes.splat(CURVE_U, 4 + axis),
      Lanes.splat(CURVE_U, 8 + axis),
    );
  }

  /** One coordinate of ∂p/∂v at four samples. */
  @inline static alongV(axis: usize, b0: v128, b1: v128, b2: v128, b3: v128): v128 {
    const p0 = Lanes.splat(CURVE_V, axis),
      p1 = Lanes.splat(CURVE_V, 4 + axis);
    return Curve.cubic(
      b0,
      b1,
      b2,
      b3,
      p0,
      p1,
      Lanes.splat(CURVE_V, 8 + axis),
      Lanes.splat(CURVE_V, 12 + axis),
    );
  }
}

export function tabulateBasis(segments: i32, basis: usize): void {
  // The last vector is padded with copies of the last sample.
  for (let k = 0; k <= (segments | 3); k++) {
    const i = min(k, segments);
    const u = f64(i) / segments,
      w = f64(segments - i) / segments;
    const at = Curve.sample(basis, k);
    store<f32>(at, f32(w * (w * w)), Basis.B0);
    store<f32>(at, f32(3 * u * (w * w)), Basis.B1);
    store<f32>(at, f32(3 * w * (u * u)), Basis.B2);
    store<f32>(at, f32(u * (u * u)), Basis.B3);
    store<f32>(at, f32(w * w), Basis.Q0);
    store<f32>(at, f32(2 * u * w), Basis.Q1);
    store<f32>(at, f32(u * u), Basis.Q2);
  }
}

export function tessellateRows(
  controlPoints: usize,
  segments: i32,
  basis: usize,
  firstRow: i32,
  rowCount: i32,
  positions: usize,
  normals: usize,
): void {
  const side = segments + 1;
  const rowBytes = usize(12 * side);
  const bytes = rowBytes * rowCount;
  let patch = controlPoints + 192 * usize(firstRow / side);
  for (let at: usize = 0, j = firstRow % side; at < bytes; patch += 192, j = 0) {
    const weakest = loadTangents(patch);
    const isLeftCollapsed = isCollapsed(patch, 48);
    const isRightCollapsed = isCollapsed(patch + 36, 48);
    for (; j < side && at < bytes; j++, at += rowBytes) {
      reduceRow(patch, Curve.sample(basis, j));
      // A row's last vector may run into the next row, which is written after it.
      const row = positions + at;
      writePositions(basis, row, row + rowBytes, positions + bytes);

      // The weights do not sum to exactly 1, so a collapsed edge's vertices are copied.
      if (isLeftCollapsed) Xyz.store(row, Xyz.load(patch, 0));
      if (isRightCollapsed) Xyz.store(row + rowBytes - 12, Xyz.load(patch, 3));
      const edge = j == 0 ? patch : patch + 144;
      if ((j == 0 || j == segments) && isCollapsed(edge, 12)) {
        for (let to = row; to < row + rowBytes; to += 12) Xyz.store(to, v128.load(edge));
        // ∂p/∂u grows from zero along the next row of its net, which gives the limit without a search.
        memory.copy(CURVE_U, NET_U + (j == 0 ? 48 : 96), 48);
      }
      const isAnyWeak = writeNormals(
        basis,
        weakest,
        normals + at,
        normals + at + rowBytes,
        normals + bytes,
      );
      if (isAnyWeak) mendNormals(segments, j, normals + at);
    }
  }
}

function isCollapsed(start: usize, step: usize): bool {
  for (let k: usize = 1; k < 4; k++)
    if (!Xyz.equal(v128.load(start), v128.load(start + k * step))) return false;
  return true;
}

// prettier-ignore
function reduceRow(patch: usize, sample: usize): void {
  const b0 = v128.load32_splat(sample, Basis.B0), b1 = v128.load32_splat(sample, Basis.B1);
  const b2 = v128.load32_splat(sample, Basis.B2), b3 = v128.load32_splat(sample, Basis.B3);
  const q0 = v128.load32_splat(sample, Basis.Q0), q1 = v128.load32_splat(sample, Basis.Q1), q2 = v128.load32_splat(sample, Basis.Q2);
  for (let at: usize = 0; at < 64; at += 16, patch += 12) {
    v128.store(at, Curve.cubic(b0, b1, b2, b3, v128.load(patch), v128.load(patch, 48), v128.load(patch, 96), v128.load(patch, 144)), CURVE);
    v128.store(at, Lanes.dot(q0, q1, q2, v128.load(at, NET_V), v128.load(at, NET_V + 64), v128.load(at, NET_V + 128)), CURVE_V);
  }
  for (let at: usize = 0; at < 48; at += 16) {
    v128.store(at, Curve.cubic(b0, b1, b2, b3, v128.load(at, NET_U), v128.load(at, NET_U + 48), v128.load(at, NET_U + 96), v128.load(at, NET_U + 144)), CURVE_U);
  }
}

// prettier-ignore
function writePositions(basis: usize, at: usize, rowEnd: usize, end: usize): void {
  const x0 = Lanes.splat(CURVE, 0), x1 = Lanes.splat(CURVE, 4), x2 = Lanes.splat(CURVE, 8), x3 = Lanes.splat(CURVE, 12);
  const y0 = Lanes.splat(CURVE, 1), y1 = Lanes.splat(CURVE, 5), y2 = Lanes.splat(CURVE, 9), y3 = Lanes.splat(CURVE, 13);
  const z0 = Lanes.splat(CURVE, 2), z1 = Lanes.splat(CURVE, 6), z2 = Lanes.splat(CURVE, 10), z3 = Lanes.splat(CURVE, 14);
  for (; at < rowEnd; at += 48, basis += Basis.Size) {
    const b0 = v128.load(basis, Basis.B0), b1 = v128.load(basis, Basis.B1), b2 = v128.load(basis, Basis.B2), b3 = v128.load(basis, Basis.B3);
    Triples.store(at, end,
      Curve.cubic(b0, b1, b2, b3, x0, x1, x2, x3),
      Curve.cubic(b0, b1, b2, b3, y0, y1, y2, y3),
      Curve.cubic(b0, b1, b2, b3, z0, z1, z2, z3));
  }
}

/** Writes zeros where the cross product is too weak to trust, and returns whether any was. */
// prettier-ignore
function writeNormals(basis: usize, weakest: f32, at: usize, rowEnd: usize, end: usize): bool {
  const threshold = f32x4.splat(weakest * weakest);
  let anyWeak = Lanes.zero();
  for (; at < rowEnd; at += 48, basis += Basis.Size) {
    const q0 = v128.load(basis, Basis.Q0), q1 = v128.load(basis, Basis.Q1), q2 = v128.load(basis, Basis.Q2);
    const ux = Curve.alongU(0, q0, q1, q2), uy = Curve.alongU(1, q0, q1, q2), uz = Curve.alongU(2, q0, q1, q2);
    const b0 = v128.load(basis, Basis.B0), b1 = v128.load(basis, Basis.B1), b2 = v128.load(basis, Basis.B2), b3 = v128.load(basis, Basis.B3);
    const vx = Curve.alongV(0, b0, b1, b2, b3), vy = Curve.alongV(1, b0, b1, b2, b3), vz = Curve.alongV(2, b0, b1, b2, b3);
    const x = Lanes.minor(uy, vz, uz, vy), y = Lanes.minor(uz, vx, ux, vz), z = Lanes.minor(ux, vy, uy, vx);
    const squared = Lanes.dot(x, y, z, x, y, z);
    const isWeak = f32x4.lt(squared, threshold);
    const k = v128.andnot(f32x4.div(Lanes.splat(ONE), f32x4.sqrt(squared)), isWeak);
    anyWeak = v128.or(anyWeak, isWeak);
    Triples.store(at, end, f32x4.mul(x, k), f32x4.mul(y, k), f32x4.mul(z, k));
  }
  return v128.any_true(anyWeak);
}

function mendNormals(segments: i32, j: i32, at: usize): void {
  for (let i = 0; i <= segments; i++, at += 12) {
    if (Xyz.equal(v128.load(at), Lanes.zero()))
      storeLimitNormal(f64(i) / segments, f64(j) / segments, at);
  }
}

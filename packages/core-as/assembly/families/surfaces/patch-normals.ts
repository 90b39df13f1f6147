// The normals along one row of a patch. There ∂p/∂u is a quadratic in u and ∂p/∂v a cubic, so their
// cross product is one quintic, whose six coefficients are found once for the row.

import { Basis, Samples } from './patch-basis';
import { NET_U, NET_V, storeLimitNormal } from './patch-tangents';
import { Lanes, ONE } from '../../simd/lanes';
import { Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

const THREE: usize = memory.data<f32>([3]);

/** The row's coefficients, a vector each, in the order z x y. */
const CROSS: usize = memory.data(6 * 16, 16);

class Tangent {
  /** Control point i of ∂p/∂u along the row whose weights are at `sample`. */
  @inline static alongU(sample: usize, i: usize): v128 {
    return Samples.downColumn(sample, NET_U + 16 * i);
  }

  @inline static alongV(sample: usize, i: usize): v128 {
    const net = NET_V + 16 * i;
    return Lanes.dot(
      v128.load32_splat(sample, Basis.Q0),
      v128.load32_splat(sample, Basis.Q1),
      v128.load32_splat(sample, Basis.Q2),
      v128.load(net),
      v128.load(net, 64),
      v128.load(net, 128),
    );
  }
}

class Cross {
  /** u₀ × v₀ + u₁ × v₁ */
  @inline static sum(u0: v128, v0: v128, u1: v128, v1: v128): v128 {
    return f32x4.add(Xyz.crossZxy(u0, v0), Xyz.crossZxy(u1, v1));
  }
}

/** @param standIn - A row of ∂p/∂u's net to use in place of this row's own curve, or −1. */
export function crossTangents(sample: usize, standIn: i32): void {
  let u0 = Tangent.alongU(sample, 0),
    u1 = Tangent.alongU(sample, 1),
    u2 = Tangent.alongU(sample, 2);
  if (standIn >= 0) {
    const net = NET_U + 48 * standIn;
    u0 = v128.load(net);
    u1 = v128.load(net, 16);
    u2 = v128.load(net, 32);
  }
  // The binomial factors of both bases go into the coefficients.
  u1 = f32x4.add(u1, u1);
  const v0 = Tangent.alongV(sample, 0);
  const v1 = f32x4.mul(Tangent.alongV(sample, 1), Lanes.splat(THREE));
  const v2 = f32x4.mul(Tangent.alongV(sample, 2), Lanes.splat(THREE));
  const v3 = Tangent.alongV(sample, 3);
  // Coefficient k is the sum of uᵢ × vⱼ over i + j = k.
  v128.store(CROSS, Xyz.crossZxy(u0, v0));
  v128.store(CROSS, Cross.sum(u0, v1, u1, v0), 16);
  v128.store(CROSS, f32x4.add(Cross.sum(u0, v2, u1, v1), Xyz.crossZxy(u2, v0)), 32);
  v128.store(CROSS, f32x4.add(Cross.sum(u0, v3, u1, v2), Xyz.crossZxy(u2, v1)), 48);
  v128.store(CROSS, Cross.sum(u1, v3, u2, v2), 64);
  v128.store(CROSS, Xyz.crossZxy(u2, v3), 80);
}

/** Writes zeros where the cross product is too weak to trust, and returns whether any was. */
export function writeNormals(basis: usize, weakest: f32, start: usize, end: usize): bool {
  // One coordinate at a time, so that its coefficients stay in registers. The output holds them meanwhile.
  for (let lane: usize = 0; lane < 3; lane++)
    sampleQuintic(CROSS + 4 * lane, basis, start + 16 * lane, end + 16 * lane);

  const threshold = f32x4.splat(weakest * weakest);
  let anyWeak = Lanes.zero();
  for (let at = start; at < end; at += 48) {
    const z = v128.load(at),
      x = v128.load(at, 16),
      y = v128.load(at, 32);
    const squared = Lanes.dot(x, y, z, x, y, z);
    const isWeak = f32x4.lt(squared, threshold);
    const k = v128.andnot(f32x4.div(Lanes.splat(ONE), f32x4.sqrt(squared)), isWeak);
    anyWeak = v128.or(anyWeak, isWeak);
    Triples.store(at, f32x4.mul(x, k), f32x4.mul(y, k), f32x4.mul(z, k));
  }
  return v128.any_true(anyWeak);
}

function sampleQuintic(coefficients: usize, basis: usize, at: usize, end: usize): void {
  const c0 = v128.load32_splat(coefficients),
    c1 = v128.load32_splat(coefficients, 16),
    c2 = v128.load32_splat(coefficients, 32),
    c3 = v128.load32_splat(coefficients, 48),
    c4 = v128.load32_splat(coefficients, 64),
    c5 = v128.load32_splat(coefficients, 80);
  for (let w = basis + Basis.Quintic; at < end; at += 48, w += Basis.Size) {
    const low = Lanes.dot(c0, c1, c2, v128.load(w), v128.load(w, 16), v128.load(w, 32));
    const high = Lanes.dot(c3, c4, c5, v128.load(w, 48), v128.load(w, 64), v128.load(w, 80));
    v128.store(at, f32x4.add(low, high));
  }
}

/** Replaces the zeros among samples `first` to `last` of a row by their limits. */
export function mendNormals(segments: i32, first: i32, last: i32, v: f64, at: usize): void {
  for (let i = first; i <= last; i++, at += 12) {
    if (Xyz.equal(v128.load(at), Lanes.zero())) storeLimitNormal(f64(i) / segments, v, at);
  }
}

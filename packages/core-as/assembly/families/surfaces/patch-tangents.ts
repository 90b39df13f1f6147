// The two derivatives of a bicubic patch, and its normal where their cross product vanishes.
//
// Along the line from (u, v) to (½, ½) the cross product is a polynomial in the distance t, and the
// limit is its lowest coefficient that stands out from the rounding of the control points. The
// TypeScript file of this name gives the reasoning, for any degree.

import { Lanes, TINY } from '../../simd/lanes';
import { Xyz } from '../../simd/xyz';

/** Two f32 roundings of a coordinate, relative to its size: 2⁻²². */
const ROUNDING: f32 = 2.38418579e-7;
/** A patch far from the origin is mostly noise. Past this share of its size, its shape is believed. */
const MOST_NOISE: f32 = 1e-3;
/** The degree in t of either derivative. */
const DEGREE: i32 = 5;

/** The derivatives' control nets, a vector a point, scaled so that the largest coordinate is ±1. */
export const NET_U: usize = memory.data(3 * 4 * 16, 16);
export const NET_V: usize = memory.data(4 * 3 * 16, 16);
const NOISE: usize = memory.data(16, 16);

/** Bernstein polynomials at u + t·(½ − u): a double for each power of t, degree and index. */
const BASIS_U: usize = memory.data(64 * 8, 16);
const BASIS_V: usize = memory.data(64 * 8, 16);

/** One coordinate of one power of t in a derivative. */
@unmanaged
class Term {
  value: f64 = 0;
  noise: f64 = 0;

  @inline static at(series: usize, order: i32, axis: i32): Term {
    return changetype<Term>(series + 16 * (3 * order + axis));
  }
}
const SERIES_U: usize = memory.data(6 * 3 * 16, 16);
const SERIES_V: usize = memory.data(6 * 3 * 16, 16);
const NORMAL: usize = memory.data(3 * 8, 16);

class Bernstein {
  @inline static address(table: usize, power: i32, degree: i32, i: i32): usize {
    return table + 8 * (16 * power + 4 * degree + i);
  }

  @inline static at(table: usize, power: i32, degree: i32, i: i32): f64 {
    return load<f64>(Bernstein.address(table, power, degree, i));
  }
}

/** Takes a patch. Returns the length below which a cross product may be noise. */
export function loadTangents(patch: usize): f32 {
  let size = Lanes.zero(),
    reach = Lanes.zero();
  for (let k: usize = 0; k < 12; k++) {
    const left = k + k / 3;
    const alongU = f32x4.sub(Xyz.load(patch, left + 1), Xyz.load(patch, left));
    const alongV = f32x4.sub(Xyz.load(patch, k + 4), Xyz.load(patch, k));
    v128.store(NET_U + 16 * k, onlyXyz(alongU));
    v128.store(NET_V + 16 * k, onlyXyz(alongV));
    size = f32x4.pmax(f32x4.pmax(size, Lanes.abs(alongU)), Lanes.abs(alongV));
  }
  for (let k: usize = 0; k < 16; k++) reach = f32x4.pmax(reach, Lanes.abs(Xyz.load(patch, k)));

  const scale = f32x4.splat(1 / max(Xyz.largest(size), load<f32>(TINY)));
  for (let at: usize = 0; at < 12 * 16; at += 16) {
    v128.store(NET_U + at, f32x4.mul(v128.load(NET_U + at), scale));
    v128.store(NET_V + at, f32x4.mul(v128.load(NET_V + at), scale));
  }
  const noise = f32x4.pmin(
    f32x4.mul(f32x4.mul(reach, scale), f32x4.splat(ROUNDING)),
    f32x4.splat(MOST_NOISE),
  );
  v128.store(NOISE, noise);
  return 8 * max(Xyz.largest(noise), ROUNDING);
}

function onlyXyz(a: v128): v128 {
  return f32x4.replace_lane(a, 3, 0);
}

/** Stores the limit of the unit normal at (u, v), or nothing if there is none. */
export function storeLimitNormal(u: f64, v: f64, out: usize): void {
  for (let order = 0; order <= 2 * DEGREE; order++) {
    if (order <= DEGREE) {
      expandBasis(BASIS_U, u, order);
      expandBasis(BASIS_V, v, order);
      expandNet(NET_U, 2, 3, order, SERIES_U);
      expandNet(NET_V, 3, 2, order, SERIES_V);
    }
    if (!crossTerms(order)) continue;
    const x = load<f64>(NORMAL),
      y = load<f64>(NORMAL, 8),
      z = load<f64>(NORMAL, 16);
    const k = 1 / sqrt(x * x + y * y + z * z);
    Xyz.store(out, f32x4(f32(x * k), f32(y * k), f32(z * k), 0));
    return;
  }
}

/** Puts the cross product's coefficient of t^order in `NORMAL`. Returns whether it is more than noise. */
function crossTerms(order: i32): bool {
  let isSignal = false;
  for (let axis = 0; axis < 3; axis++) {
    const p = (axis + 1) % 3,
      q = (axis + 2) % 3;
    let value: f64 = 0,
      noise: f64 = 0;
    for (let k = max(0, order - DEGREE); k <= min(order, DEGREE); k++) {
      const up = Term.at(SERIES_U, k, p),
        uq = Term.at(SERIES_U, k, q);
      const vp = Term.at(SERIES_V, order - k, p),
        vq = Term.at(SERIES_V, order - k, q);
      value += up.value * vq.value - uq.value * vp.value;
      noise += up.noise * abs(vq.value) + uq.noise * abs(vp.value);
      noise += vp.noise * abs(uq.value) + vq.noise * abs(up.value);
    }
    store<f64>(NORMAL + 8 * axis, value);
    if (!(abs(value) <= noise)) isSignal = true;
  }
  return isSignal;
}

/** The coefficient of t^order in one derivative. A difference that is exactly zero has no noise. */
function expandNet(net: usize, degreeU: i32, degreeV: i32, order: i32, series: usize): void {
  for (let axis = 0; axis < 3; axis++)
    v128.store(changetype<usize>(Term.at(series, order, axis)), Lanes.zero());
  for (let j = 0; j <= degreeV; j++) {
    for (let i = 0; i <= degreeU; i++, net += 16) {
      let weight: f64 = 0;
      for (let power = max(0, order - degreeV); power <= min(order, degreeU); power++) {
        weight +=
          Bernstein.at(BASIS_U, power, degreeU, i) *
          Bernstein.at(BASIS_V, order - power, degreeV, j);
      }
      for (let axis = 0; weight != 0 && axis < 3; axis++) {
        const difference = load<f32>(net + 4 * axis);
        if (difference == 0) continue;
        const term = Term.at(series, order, axis);
        term.value += weight * difference;
        term.noise += abs(weight) * load<f32>(NOISE + 4 * axis);
      }
    }
  }
}

/** Computes one power, by de Casteljau's recurrence, from the power below it. */
function expandBasis(table: usize, u: f64, power: i32): void {
  if (power > 3) return;
  store<f64>(Bernstein.address(table, power, 0, 0), power == 0 ? 1 : 0);
  for (let degree = 1; degree <= 3; degree++) {
    let carried: f64 = 0;
    for (let i = 0; i <= degree; i++) {
      const same = Bernstein.at(table, power, degree - 1, i);
      const lower = power == 0 ? 0 : (0.5 - u) * Bernstein.at(table, power - 1, degree - 1, i);
      store<f64>(Bernstein.address(table, power, degree, i), carried + (1 - u) * same - lower);
      carried = u * same + lower;
    }
  }
}

// p(u, v) = Σ bᵢ(u) bⱼ(v) p[4j + i], with normal ∂p/∂u × ∂p/∂v.
//
// Each row of samples is reduced to three curves in u: the surface and its two derivatives. A cubic
// is always summed as (b₀p₀ + b₃p₃) + (b₁p₁ + b₂p₂), with weights that mirror exactly, so an edge gets
// the same bits from either end and neighbouring patches cannot crack.

import { PatchTangents } from '../../../values/bezier/patch-tangents.js';

/** A sample's record in the basis table: four cubic weights, then three quadratic ones. */
export const enum Basis {
  Cubic = 0,
  Quadratic = 4,
  Size = 8,
}

export const tangents: PatchTangents = /* @__PURE__ */ new PatchTangents(3, 3);
const curve: Float64Array = /* @__PURE__ */ new Float64Array(12);
const curveU: Float64Array = /* @__PURE__ */ new Float64Array(9);
const curveV: Float64Array = /* @__PURE__ */ new Float64Array(12);

/** The weights of samples `first` to `segments`, from `basis[at]` on. */
export function tabulate(segments: number, first: number, basis: Float64Array, at: number): void {
  for (let i = first; i <= segments; i++, at += Basis.Size) {
    const u = i / segments,
      w = (segments - i) / segments;
    basis[at + Basis.Cubic] = w * (w * w);
    basis[at + Basis.Cubic + 1] = 3 * u * (w * w);
    basis[at + Basis.Cubic + 2] = 3 * w * (u * u);
    basis[at + Basis.Cubic + 3] = u * (u * u);
    basis[at + Basis.Quadratic] = w * w;
    basis[at + Basis.Quadratic + 1] = 2 * u * w;
    basis[at + Basis.Quadratic + 2] = u * u;
  }
}

export function isCollapsed(points: Float32Array, start: number, step: number): boolean {
  for (let k = start; k < start + 3; k++) {
    const p = points[k];
    if (points[k + step] !== p || points[k + 2 * step] !== p || points[k + 3 * step] !== p)
      return false;
  }
  return true;
}

export function copyPoint(
  points: Float32Array,
  from: number,
  out: Float32Array,
  at: number,
  times: number,
): void {
  for (let k = 0; k < 3 * times; k++) out[at + k] = points[from + (k % 3)];
}

/** Takes the row whose weights in v are at `basis[at]`. `tangents` must have the patch. */
export function reduceRow(
  points: Float32Array,
  patch: number,
  basis: Float64Array,
  at: number,
): void {
  const { netU, netV } = tangents;
  const b0 = basis[at],
    b1 = basis[at + 1],
    b2 = basis[at + 2],
    b3 = basis[at + 3];
  const q0 = basis[at + Basis.Quadratic],
    q1 = basis[at + Basis.Quadratic + 1],
    q2 = basis[at + Basis.Quadratic + 2];
  for (let k = 0, p = patch; k < 12; k++, p++) {
    curve[k] = b0 * points[p] + b3 * points[p + 36] + (b1 * points[p + 12] + b2 * points[p + 24]);
    curveV[k] = q0 * netV[k] + q1 * netV[k + 12] + q2 * netV[k + 24];
  }
  for (let k = 0; k < 9; k++)
    curveU[k] = b0 * netU[k] + b1 * netU[k + 9] + b2 * netU[k + 18] + b3 * netU[k + 27];
}

/** On a collapsed row ∂p/∂u grows from zero along the next row of its net, which gives the limit without a search. */
export function borrowTangent(netRow: number): void {
  for (let k = 0; k < 9; k++) curveU[k] = tangents.netU[9 * netRow + k];
}

export function writePositions(
  basis: Float64Array,
  table: number,
  count: number,
  out: Float32Array,
  at: number,
): void {
  // prettier-ignore
  const x0 = curve[0], y0 = curve[1], z0 = curve[2],
    x1 = curve[3], y1 = curve[4], z1 = curve[5],
    x2 = curve[6], y2 = curve[7], z2 = curve[8],
    x3 = curve[9], y3 = curve[10], z3 = curve[11];
  for (let i = table, end = table + count * Basis.Size; i < end; i += Basis.Size, at += 3) {
    const b0 = basis[i],
      b1 = basis[i + 1],
      b2 = basis[i + 2],
      b3 = basis[i + 3];
    out[at] = b0 * x0 + b3 * x3 + (b1 * x1 + b2 * x2);
    out[at + 1] = b0 * y0 + b3 * y3 + (b1 * y1 + b2 * y2);
    out[at + 2] = b0 * z0 + b3 * z3 + (b1 * z1 + b2 * z2);
  }
}

/** Writes zeros where the cross product is too weak to trust, and returns whether any was. */
export function writeNormals(
  basis: Float64Array,
  table: number,
  count: number,
  out: Float32Array,
  at: number,
): boolean {
  // prettier-ignore
  const ux0 = curveU[0], uy0 = curveU[1], uz0 = curveU[2],
    ux1 = curveU[3], uy1 = curveU[4], uz1 = curveU[5],
    ux2 = curveU[6], uy2 = curveU[7], uz2 = curveU[8];
  // prettier-ignore
  const vx0 = curveV[0], vy0 = curveV[1], vz0 = curveV[2],
    vx1 = curveV[3], vy1 = curveV[4], vz1 = curveV[5],
    vx2 = curveV[6], vy2 = curveV[7], vz2 = curveV[8],
    vx3 = curveV[9], vy3 = curveV[10], vz3 = curveV[11];
  const weakest = tangents.weakest * tangents.weakest;
  let isAnyWeak = false;
  for (let i = table, end = table + count * Basis.Size; i < end; i += Basis.Size, at += 3) {
    const b0 = basis[i],
      b1 = basis[i + 1],
      b2 = basis[i + 2],
      b3 = basis[i + 3];
    const q0 = basis[i + Basis.Quadratic],
      q1 = basis[i + Basis.Quadratic + 1],
      q2 = basis[i + Basis.Quadratic + 2];
    const ux = q0 * ux0 + q1 * ux1 + q2 * ux2,
      vx = b0 * vx0 + b1 * vx1 + b2 * vx2 + b3 * vx3;
    const uy = q0 * uy0 + q1 * uy1 + q2 * uy2,
      vy = b0 * vy0 + b1 * vy1 + b2 * vy2 + b3 * vy3;
    const uz = q0 * uz0 + q1 * uz1 + q2 * uz2,
      vz = b0 * vz0 + b1 * vz1 + b2 * vz2 + b3 * vz3;
    const x = uy * vz - uz * vy,
      y = uz * vx - ux * vz,
      z = ux * vy - uy * vx;
    const squared = x * x + y * y + z * z;
    let k = 0;
    if (squared < weakest) isAnyWeak = true;
    else k = 1 / Math.sqrt(squared);
    out[at] = x * k;
    out[at + 1] = y * k;
    out[at + 2] = z * k;
  }
  return isAnyWeak;
}

/** Replaces the zeros among samples `first` to `last` of a row by their limits. */
export function mendNormals(
  segments: number,
  first: number,
  last: number,
  v: number,
  normals: Float32Array,
  at: number,
): void {
  for (let i = first; i <= last; i++, at += 3) {
    if (normals[at] !== 0 || normals[at + 1] !== 0 || normals[at + 2] !== 0) continue;
    normals.set(tangents.limitNormal(i / segments, v), at);
  }
}

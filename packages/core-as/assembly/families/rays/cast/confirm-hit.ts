// Decides in doubles whether a ray hits one triangle, and where (Möller and Trumbore 1997). With e and
// f the edges from corner a, s the way from a to the origin, and n = e × f:
//
//   t = −n·s / n·d      weight of b = (s × f)·d / n·d      weight of c = (e × s)·d / n·d
//
// Each number is held against a bound on its rounding. A ray within that of an edge counts as a hit,
// so none slips between neighbours. Where even doubles cannot tell, the sums are taken exactly.

import { BvhLeaf, Corner } from '../../../../../math-ts/src/bvh/layout';
import { exactArea, exactHeight, placeExactly, Point } from './exact-volumes';
import { Ray } from './ray';

/** The most that rounding adds to a triple product, as a share of its terms: 2⁻⁵⁰. */
const ROUNDING: f64 = 8.881784197001252e-16;
/** A part of t is good if it is this share of its terms: 2⁻²⁴. The weights need less: 2⁻³⁰. */
const GOOD_FOR_T: f64 = 5.960464477539063e-8;
const GOOD_FOR_WEIGHTS: f64 = 9.313225746154785e-10;

/** Records a hit in the ray, if it is the nearest yet. Of equal ones, the first in the input wins. */
export function confirmHit(ray: Ray, lane: i32, side: f64): bool {
  const corners = ray.at + 4 * lane,
    origin = changetype<usize>(ray) + offsetof<Ray>('origin'),
    direction = changetype<usize>(ray) + offsetof<Ray>('direction');
  // prettier-ignore
  const ax = at(corners, Corner.Ax), ay = at(corners, Corner.Ay), az = at(corners, Corner.Az),
    ex = at(corners, Corner.Bx) - ax, ey = at(corners, Corner.By) - ay, ez = at(corners, Corner.Bz) - az,
    fx = at(corners, Corner.Cx) - ax, fy = at(corners, Corner.Cy) - ay, fz = at(corners, Corner.Cz) - az,
    sx = load<f32>(origin) - ax, sy = load<f32>(origin, 4) - ay, sz = load<f32>(origin, 8) - az,
    dx: f64 = load<f32>(direction), dy: f64 = load<f32>(direction, 4), dz: f64 = load<f32>(direction, 8);
  // prettier-ignore
  const nx = ey * fz - ez * fy, termsX = abs(ey * fz) + abs(ez * fy), qx = dy * sz - dz * sy,
    ny = ez * fx - ex * fz, termsY = abs(ez * fx) + abs(ex * fz), qy = dz * sx - dx * sz,
    nz = ex * fy - ey * fx, termsZ = abs(ex * fy) + abs(ey * fx), qz = dx * sy - dy * sx;

  // Areas as seen along the ray: the triangle's, and its parts opposite each corner.
  let area = nx * dx + ny * dy + nz * dz;
  let areaB = fx * qx + fy * qy + fz * qz,
    areaC = -(ex * qx + ey * qy + ez * qz),
    areaA = area - areaB - areaC;
  const areaTerms = termsX * abs(dx) + termsY * abs(dy) + termsZ * abs(dz);
  // No area, no way across its plane, or a NaN.
  if (!(areaTerms > 0)) return false;
  const edges = abs(ex) + abs(ey) + abs(ez) + abs(fx) + abs(fy) + abs(fz);
  const partTerms =
    areaTerms + edges * (abs(sx) + abs(sy) + abs(sz)) * (abs(dx) + abs(dy) + abs(dz));
  let error = ROUNDING * partTerms;
  if (differInSign(areaA, areaB, areaC, error)) return false;

  if (abs(area) < GOOD_FOR_T * areaTerms + GOOD_FOR_WEIGHTS * partTerms) {
    placeExactly(corners, origin, direction);
    area = exactArea(Point.A, Point.B, Point.C);
    if (area == 0) return false;
    areaA = exactArea(Point.Origin, Point.B, Point.C);
    areaB = exactArea(Point.A, Point.Origin, Point.C);
    areaC = exactArea(Point.A, Point.B, Point.Origin);
    error = 0;
    if (differInSign(areaA, areaB, areaC, error)) return false;
  }
  // A ray that meets the front runs against the normal.
  if (area * side > 0) return false;

  let height = nx * sx + ny * sy + nz * sz;
  if (abs(height) < GOOD_FOR_T * (termsX * abs(sx) + termsY * abs(sy) + termsZ * abs(sz))) {
    placeExactly(corners, origin, direction);
    height = exactHeight();
  }
  // Taking it from 0 turns −0 into 0.
  const t = f32(0 - height / area),
    triangle = load<i32>(corners, 4 * BvhLeaf.Triangles);
  if (!(t >= ray.near && (t < ray.far || (t == ray.far && triangle < ray.triangle)))) return false;
  ray.far = t;
  ray.triangle = triangle;
  ray.weightB = f32(abs(areaB / area));
  ray.weightC = f32(abs(areaC / area));
  ray.support =
    i32(abs(areaA) > error) | (i32(abs(areaB) > error) << 1) | (i32(abs(areaC) > error) << 2);
  return true;
}

function at(corners: usize, corner: usize): f64 {
  return load<f32>(corners + 4 * corner);
}

function differInSign(a: f64, b: f64, c: f64, error: f64): bool {
  const isAnyAbove = i32(a > error) | i32(b > error) | i32(c > error),
    isAnyBelow = i32(a < -error) | i32(b < -error) | i32(c < -error);
  return (isAnyAbove & isAnyBelow) != 0;
}

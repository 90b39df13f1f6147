// Decides whether a ray hits one triangle, and where (Möller and Trumbore 1997). With e and f the
// edges from corner a, s the way from a to the origin, and n = e × f:
//
//   t = −n·s / n·d      weight of b = (s × f)·d / n·d      weight of c = (e × s)·d / n·d
//
// Each number is held against a bound on its rounding. A ray within that of an edge counts as a hit,
// so none slips between neighbours. Where even doubles cannot tell, the sums are taken exactly.

import { exactArea, exactHeight, placeExactly, Point } from './exact-volumes.js';
import type { Ray } from './ray.js';
import { differInSign } from './screen-triangle.js';

/** The most that rounding adds to a triple product, as a share of its terms. */
const ROUNDING: number = 2 ** -50;
/** A part of t is good if it is this share of its terms. The weights need less. */
const GOOD_FOR_T: number = 2 ** -24;
const GOOD_FOR_WEIGHTS: number = 2 ** -30;

/** Records a hit in the ray, if it is the nearest yet. Of equal ones, the first in the input wins. */
export function confirmHit(
  tree: Float32Array,
  corners: number,
  triangle: number,
  ray: Ray,
): boolean {
  const { x, y, z } = ray;
  // prettier-ignore
  const atX = corners + 12 * x.index, atY = corners + 12 * y.index, atZ = corners + 12 * z.index,
    ax = tree[atX], ay = tree[atY], az = tree[atZ],
    ex = tree[atX + 4] - ax, ey = tree[atY + 4] - ay, ez = tree[atZ + 4] - az,
    fx = tree[atX + 8] - ax, fy = tree[atY + 8] - ay, fz = tree[atZ + 8] - az,
    sx = x.origin - ax, sy = y.origin - ay, sz = z.origin - az,
    dx = x.direction, dy = y.direction, dz = z.direction;
  const { abs } = Math;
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
    placeExactly(tree, corners, ray);
    area = exactArea(Point.A, Point.B, Point.C);
    if (area === 0) return false;
    areaA = exactArea(Point.Origin, Point.B, Point.C);
    areaB = exactArea(Point.A, Point.Origin, Point.C);
    areaC = exactArea(Point.A, Point.B, Point.Origin);
    error = 0;
    if (differInSign(areaA, areaB, areaC, error)) return false;
  }
  // A ray that meets the front runs against the normal.
  if (area * ray.side > 0) return false;

  let height = nx * sx + ny * sy + nz * sz;
  if (abs(height) < GOOD_FOR_T * (termsX * abs(sx) + termsY * abs(sy) + termsZ * abs(sz))) {
    placeExactly(tree, corners, ray);
    height = exactHeight();
  }
  // Taking it from 0 turns −0 into 0.
  const t = Math.fround(0 - height / area);
  if (!(t >= ray.near && (t < ray.far || (t === ray.far && triangle < ray.triangle)))) return false;
  ray.far = t;
  ray.triangle = triangle;
  ray.weightB = abs(areaB / area);
  ray.weightC = abs(areaC / area);
  ray.support = +(abs(areaA) > error) | (+(abs(areaB) > error) << 1) | (+(abs(areaC) > error) << 2);
  return true;
}

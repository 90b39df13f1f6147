// A segment against one triangle, in doubles. With e and f the edges from corner a, a place on the triangle is
// a + v·e + w·f.
//
// Take the segment's point that is closest to the triangle's plane. If it lies over the triangle, it is the answer.
// Otherwise the closest place is on an edge, since distance is convex. That holds for a triangle with no area too.

import { Corner } from '../../../../../math-ts/src/bvh/layout';

/** More than the rounding of a distance, as a share of the lengths that it is made from: 2⁻⁴⁶. */
const ROUNDING: f64 = 1.4210854715202004e-14;

/** Where h² is less than this share of f², the triangle is as good as its edges: 2⁻⁹⁶. */
const THIN: f64 = 1.262177448353619e-29;

/** The way from its first end to its second, and the reciprocal of its squared length. */
let dx: f64 = 0;
let dy: f64 = 0;
let dz: f64 = 0;
let perSquaredLength: f64 = 0;
let squared: f64 = 0;

export class Segment {
  // What `distanceTo` found.
  static fraction: f64 = 0;
  static weightB: f64 = 0;
  static weightC: f64 = 0;
  /** How wrong that distance may be. */
  static doubt: f64 = 0;

  static setWay(x: f64, y: f64, z: f64): void {
    dx = x;
    dy = y;
    dz = z;
    perSquaredLength = 1 / (x * x + y * y + z * z);
  }

  /** From the first end at `start` to one lane of a leaf. A distance that is within its own rounding is 0. */
  static distanceTo(start: usize, corners: usize): f64 {
    // prettier-ignore
    const ax = at(corners, Corner.Ax), ay = at(corners, Corner.Ay), az = at(corners, Corner.Az),
      ex = at(corners, Corner.Bx) - ax, ey = at(corners, Corner.By) - ay, ez = at(corners, Corner.Bz) - az,
      fx = at(corners, Corner.Cx) - ax, fy = at(corners, Corner.Cy) - ay, fz = at(corners, Corner.Cz) - az,
      sx = at(start, 0) - ax, sy = at(start, 1) - ay, sz = at(start, 2) - az;
    // Along e and along h, the part of f that is square to e. Along e and f themselves, a needle would be lost to rounding.
    const ee = ex * ex + ey * ey + ez * ez,
      ff = fx * fx + fy * fy + fz * fz,
      fAlongE = (fx * ex + fy * ey + fz * ez) / ee,
      sAlongE = (sx * ex + sy * ey + sz * ez) / ee,
      dAlongE = (dx * ex + dy * ey + dz * ez) / ee;
    // prettier-ignore
    const hx = fx - fAlongE * ex, hy = fy - fAlongE * ey, hz = fz - fAlongE * ez,
      px = sx - sAlongE * ex, py = sy - sAlongE * ey, pz = sz - sAlongE * ez,
      qx = dx - dAlongE * ex, qy = dy - dAlongE * ey, qz = dz - dAlongE * ez;
    const hh = hx * hx + hy * hy + hz * hz,
      sAlongH = (px * hx + py * hy + pz * hz) / hh,
      dAlongH = (qx * hx + qy * hy + qz * hz) / hh;
    // What is left of s and of d is square to the plane.
    // prettier-ignore
    const nx = px - sAlongH * hx, ny = py - sAlongH * hy, nz = pz - sAlongH * hz,
      mx = qx - dAlongH * hx, my = qy - dAlongH * hy, mz = qz - dAlongH * hz;
    const t = Share.clamp(-(nx * mx + ny * my + nz * mz) / (mx * mx + my * my + mz * mz)),
      w = sAlongH + t * dAlongH,
      v = sAlongE + t * dAlongE - w * fAlongE;

    if ((i32(v >= 0) & i32(w >= 0) & i32(v + w <= 1) & i32(hh > THIN * ff)) != 0) {
      const x = nx + t * mx,
        y = ny + t * my,
        z = nz + t * mz;
      squared = x * x + y * y + z * z;
      Segment.fraction = t;
      Segment.weightB = v;
      Segment.weightC = w;
    } else {
      squared = Infinity;
      Edge.measure(sx, sy, sz, ex, ey, ez, 0, 1, 0);
      Edge.measure(sx, sy, sz, fx, fy, fz, 0, 0, 1);
      Edge.measure(sx - ex, sy - ey, sz - ez, fx - ex, fy - ey, fz - ez, 1, -1, 1);
    }
    const distance = sqrt(squared);
    Segment.doubt =
      ROUNDING * sqrt(ee + ff + (sx * sx + sy * sy + sz * sz) + (dx * dx + dy * dy + dz * dz));
    return distance > Segment.doubt ? distance : 0;
  }
}

class Edge {
  /**
   * From where the two lines are closest, it goes to the edge and back, clamping each time. s is from the edge's start.
   * A share u along the edge has the weights `firstB + u·perB` and `u·perC`.
   */
  @inline static measure(
    sx: f64,
    sy: f64,
    sz: f64,
    ex: f64,
    ey: f64,
    ez: f64,
    firstB: f64,
    perB: f64,
    perC: f64,
  ): void {
    const perEE = 1 / (ex * ex + ey * ey + ez * ez),
      sAlongE = (sx * ex + sy * ey + sz * ez) * perEE,
      dAlongE = (dx * ex + dy * ey + dz * ez) * perEE;
    // prettier-ignore
    const px = sx - sAlongE * ex, py = sy - sAlongE * ey, pz = sz - sAlongE * ez,
      qx = dx - dAlongE * ex, qy = dy - dAlongE * ey, qz = dz - dAlongE * ez;
    const onLines = Share.clamp(-(px * qx + py * qy + pz * qz) / (qx * qx + qy * qy + qz * qz)),
      u = Share.clamp(sAlongE + onLines * dAlongE);
    // prettier-ignore
    const x = u * ex - sx, y = u * ey - sy, z = u * ez - sz,
      t = Share.clamp((x * dx + y * dy + z * dz) * perSquaredLength),
      gapX = x - t * dx, gapY = y - t * dy, gapZ = z - t * dz;
    const gap = gapX * gapX + gapY * gapY + gapZ * gapZ;
    if (!(gap < squared)) return;
    squared = gap;
    Segment.fraction = t;
    Segment.weightB = firstB + u * perB;
    Segment.weightC = u * perC;
  }
}

class Share {
  /** To 0..1, in a vector because that takes no branch. The NaN of an edge with no length gives 0. */
  @inline static clamp(share: f64): f64 {
    return f64x2.extract_lane(
      f64x2.pmin(f64x2.splat(1), f64x2.pmax(f64x2.splat(0), f64x2.splat(share))),
      0,
    );
  }
}

function at(floats: usize, index: usize): f64 {
  return load<f32>(floats + 4 * index);
}

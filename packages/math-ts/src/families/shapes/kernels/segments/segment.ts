// A segment against one triangle, in doubles. With e and f the edges from corner a, a place on the triangle is
// a + v·e + w·f.
//
// Take the segment's point that is closest to the triangle's plane. If it lies over the triangle, it is the answer.
// Otherwise the closest place is on an edge, since distance is convex. That holds for a triangle with no area too.

import { clamp } from '../../../../bvh/distances.js';
import { Corner } from '../../../../bvh/layout.js';

/** More than the rounding of a distance, as a share of the lengths that it is made from. */
const ROUNDING: number = 2 ** -46;

/** Where h² is less than this share of f², the triangle is as good as its edges. */
const THIN: number = 2 ** -96;

export class Segment {
  /** Its first end, and the way to its second. */
  x: number = 0;
  y: number = 0;
  z: number = 0;
  dx: number = 0;
  dy: number = 0;
  dz: number = 0;

  // What `distanceTo` found.
  fraction: number = NaN;
  weightB: number = NaN;
  weightC: number = NaN;
  /** How wrong that distance may be. */
  doubt: number = NaN;
  private squared: number = NaN;

  /** Along the way from the segment to a triangle's centroid, whether all three corners are this far past it. */
  isBeyond(distance: number, floats: Float32Array, at: number): boolean {
    const { x, y, z, dx, dy, dz } = this;
    // prettier-ignore
    const ax = floats[at + Corner.Ax] - x, ay = floats[at + Corner.Ay] - y, az = floats[at + Corner.Az] - z,
      bx = floats[at + Corner.Bx] - x, by = floats[at + Corner.By] - y, bz = floats[at + Corner.Bz] - z,
      cx = floats[at + Corner.Cx] - x, cy = floats[at + Corner.Cy] - y, cz = floats[at + Corner.Cz] - z,
      gx = (ax + bx + cx) / 3, gy = (ay + by + cy) / 3, gz = (az + bz + cz) / 3;
    const t = clamp((gx * dx + gy * dy + gz * dz) / (dx * dx + dy * dy + dz * dz)),
      ux = gx - t * dx,
      uy = gy - t * dy,
      uz = gz - t * dz;
    const a = ux * ax + uy * ay + uz * az,
      b = ux * bx + uy * by + uz * bz,
      c = ux * cx + uy * cy + uz * cz;
    const limit =
        Math.max(0, ux * dx + uy * dy + uz * dz) +
        distance * Math.sqrt(ux * ux + uy * uy + uz * uz),
      reach = limit + ROUNDING * (Math.abs(a) + Math.abs(b) + Math.abs(c));
    return (+(a > reach) & +(b > reach) & +(c > reach)) === 1;
  }

  /** `at` is one lane of a leaf. A distance that is within its own rounding is 0. */
  distanceTo(floats: Float32Array, at: number): number {
    const { dx, dy, dz } = this;
    // prettier-ignore
    const ax = floats[at + Corner.Ax], ay = floats[at + Corner.Ay], az = floats[at + Corner.Az],
      ex = floats[at + Corner.Bx] - ax, ey = floats[at + Corner.By] - ay, ez = floats[at + Corner.Bz] - az,
      fx = floats[at + Corner.Cx] - ax, fy = floats[at + Corner.Cy] - ay, fz = floats[at + Corner.Cz] - az,
      sx = this.x - ax, sy = this.y - ay, sz = this.z - az;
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
    const t = clamp(-(nx * mx + ny * my + nz * mz) / (mx * mx + my * my + mz * mz)),
      w = sAlongH + t * dAlongH,
      v = sAlongE + t * dAlongE - w * fAlongE;

    if (v >= 0 && w >= 0 && v + w <= 1 && hh > THIN * ff) {
      this.squared = (nx + t * mx) ** 2 + (ny + t * my) ** 2 + (nz + t * mz) ** 2;
      this.fraction = t;
      this.weightB = v;
      this.weightC = w;
    } else {
      this.squared = Infinity;
      this.tryEdge(sx, sy, sz, ex, ey, ez, Edge.AB);
      this.tryEdge(sx, sy, sz, fx, fy, fz, Edge.AC);
      this.tryEdge(sx - ex, sy - ey, sz - ez, fx - ex, fy - ey, fz - ez, Edge.BC);
    }
    const distance = Math.sqrt(this.squared);
    this.doubt =
      ROUNDING * Math.sqrt(ee + ff + (sx * sx + sy * sy + sz * sz) + (dx * dx + dy * dy + dz * dz));
    return distance > this.doubt ? distance : 0;
  }

  /** From where the two lines are closest, it goes to the edge and back, clamping each time. s is from the edge's start. */
  private tryEdge(
    sx: number,
    sy: number,
    sz: number,
    ex: number,
    ey: number,
    ez: number,
    edge: Edge,
  ): void {
    const { dx, dy, dz } = this;
    const ee = ex * ex + ey * ey + ez * ez,
      sAlongE = (sx * ex + sy * ey + sz * ez) / ee,
      dAlongE = (dx * ex + dy * ey + dz * ez) / ee;
    // prettier-ignore
    const px = sx - sAlongE * ex, py = sy - sAlongE * ey, pz = sz - sAlongE * ez,
      qx = dx - dAlongE * ex, qy = dy - dAlongE * ey, qz = dz - dAlongE * ez;
    const onLines = clamp(-(px * qx + py * qy + pz * qz) / (qx * qx + qy * qy + qz * qz)),
      u = clamp(sAlongE + onLines * dAlongE);
    const x = u * ex - sx,
      y = u * ey - sy,
      z = u * ez - sz;
    const t = clamp((x * dx + y * dy + z * dz) / (dx * dx + dy * dy + dz * dz)),
      squared = (x - t * dx) ** 2 + (y - t * dy) ** 2 + (z - t * dz) ** 2;
    if (!(squared < this.squared)) return;
    this.squared = squared;
    this.fraction = t;
    this.weightB = edge === Edge.AB ? u : edge === Edge.AC ? 0 : 1 - u;
    this.weightC = edge === Edge.AB ? 0 : u;
  }
}

const enum Edge {
  AB,
  AC,
  BC,
}

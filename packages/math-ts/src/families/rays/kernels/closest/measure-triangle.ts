// The closest place to a point on one triangle. It is the foot of the perpendicular if that falls
// inside, and otherwise on an edge that the foot lies beyond. With no area, it may be on any edge.
//
// With e and f the edges from corner a, and s the way from a to the point, a place is a + v·e + w·f.

import { clamp } from '../../../../bvh/distances.js';
import { Corner } from '../../../../bvh/layout.js';
import type { Probe } from './probe.js';

/** Where h² is less than this share of f², the foot is too uncertain to rule an edge out. */
const THIN: number = 2 ** -40;

/** Records it in the probe, if it is the closest yet. Of equal ones, the first in the input wins. */
export function measureTriangle(
  tree: Float32Array,
  corners: number,
  triangle: number,
  probe: Probe,
): void {
  // prettier-ignore
  const ax = tree[corners + Corner.Ax], ay = tree[corners + Corner.Ay], az = tree[corners + Corner.Az],
    ex = tree[corners + Corner.Bx] - ax, ey = tree[corners + Corner.By] - ay, ez = tree[corners + Corner.Bz] - az,
    fx = tree[corners + Corner.Cx] - ax, fy = tree[corners + Corner.Cy] - ay, fz = tree[corners + Corner.Cz] - az,
    sx = probe.x - ax, sy = probe.y - ay, sz = probe.z - az;
  // The foot, along e and along h, the part of f that is square to e. Along e and f themselves, which in a
  // needle are nearly one direction, its place would be lost to rounding.
  const ee = ex * ex + ey * ey + ez * ez,
    ff = fx * fx + fy * fy + fz * fz,
    fAlongE = (fx * ex + fy * ey + fz * ez) / ee,
    sAlongE = (sx * ex + sy * ey + sz * ez) / ee;
  // prettier-ignore
  const hx = fx - fAlongE * ex, hy = fy - fAlongE * ey, hz = fz - fAlongE * ez,
    tx = sx - sAlongE * ex, ty = sy - sAlongE * ey, tz = sz - sAlongE * ez;
  const hh = hx * hx + hy * hy + hz * hz,
    footW = (tx * hx + ty * hy + tz * hz) / hh,
    footV = sAlongE - footW * fAlongE,
    isThin = !(hh > THIN * ff);

  for (let place = Place.Foot; place <= Place.OnBC; place++) {
    let v = 0,
      w = 0;
    if (place === Place.Foot) {
      if (!(footV >= 0 && footW >= 0 && footV + footW <= 1)) continue;
      v = footV;
      w = footW;
    } else if (place === Place.OnAB) {
      if (!(isThin || footW < 0)) continue;
      v = clamp(sAlongE);
    } else if (place === Place.OnAC) {
      if (!(isThin || footV < 0)) continue;
      w = clamp((sx * fx + sy * fy + sz * fz) / ff);
    } else {
      if (!(isThin || footV + footW > 1)) continue;
      const gx = fx - ex,
        gy = fy - ey,
        gz = fz - ez;
      w = clamp(((sx - ex) * gx + (sy - ey) * gy + (sz - ez) * gz) / (gx * gx + gy * gy + gz * gz));
      v = 1 - w;
    }
    const x = sx - v * ex - w * fx,
      y = sy - v * ey - w * fy,
      z = sz - v * ez - w * fz;
    const squared = x * x + y * y + z * z;
    if (!(squared < probe.squared || (squared === probe.squared && comesFirst(triangle, probe))))
      continue;
    probe.shrinkTo(squared);
    probe.weightB = v;
    probe.weightC = w;
    probe.triangle = triangle;
    probe.corners = corners;
  }
}

const enum Place {
  Foot,
  OnAB,
  OnAC,
  OnBC,
}

function comesFirst(triangle: number, probe: Probe): boolean {
  return probe.triangle < 0 || triangle < probe.triangle;
}

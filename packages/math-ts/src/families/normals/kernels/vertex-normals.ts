// A vertex's normal is Σ weight·n over its triangles, made unit. The weight is the triangle's area,
// its angle at the vertex (Thürmer and Wüthrich), or 1 (Gouraud).

import { Index } from '../../../data/index-mask.js';
import { Weighting } from '../layout.js';
import { FLATTEST } from './face-normals.js';
import { storeUnit } from '../../../values/unit.js';

export function vertexNormals(
  positions: Float32Array,
  vertexCount: number,
  indices: Uint32Array,
  triangleCount: number,
  weighting: Weighting,
  sums: Float64Array,
  out: Float32Array,
): boolean {
  const length = 3 * vertexCount;
  sums.fill(0);
  for (let i = 0, end = (3 * triangleCount) & Index.Mask; i < end; i += 3) {
    const p = indices[i],
      q = indices[i + 1],
      r = indices[i + 2];
    if (p >= vertexCount || q >= vertexCount || r >= vertexCount) return false;
    const a = (3 * p) & Index.Mask,
      b = (3 * q) & Index.Mask,
      c = (3 * r) & Index.Mask;
    const px = positions[a],
      py = positions[a + 1],
      pz = positions[a + 2];
    // prettier-ignore
    const ex = positions[b] - px, ey = positions[b + 1] - py, ez = positions[b + 2] - pz,
      fx = positions[c] - px, fy = positions[c + 1] - py, fz = positions[c + 2] - pz;
    // The cross product is twice the area long, so it comes weighted by area.
    const x = ey * fz - ez * fy,
      y = ez * fx - ex * fz,
      z = ex * fy - ey * fx;

    if (weighting === Weighting.Area) {
      add(sums, a, x, y, z);
      add(sums, b, x, y, z);
      add(sums, c, x, y, z);
      continue;
    }
    const sine = Math.sqrt(x * x + y * y + z * z);
    const cosine = ex * fx + ey * fy + ez * fz;
    if (sine <= FLATTEST * Math.abs(cosine)) continue;
    let wa = 1 / sine,
      wb = wa,
      wc = wa;
    if (weighting === Weighting.Angle) {
      wa *= angle(sine, cosine);
      wb *= angle(sine, ex * ex + ey * ey + ez * ez - cosine);
      wc *= angle(sine, fx * fx + fy * fy + fz * fz - cosine);
    }
    add(sums, a, wa * x, wa * y, wa * z);
    add(sums, b, wb * x, wb * y, wb * z);
    add(sums, c, wc * x, wc * y, wc * z);
  }
  for (let i = 0; i < length; i += 3) storeUnit(out, i, sums[i], sums[i + 1], sums[i + 2]);
  return true;
}

function add(sums: Float64Array, at: number, x: number, y: number, z: number): void {
  sums[at] += x;
  sums[at + 1] += y;
  sums[at + 2] += z;
}

/** atan2 for a positive sine, within 1e-7 relative, by a minimax polynomial: `Math.atan2` is slow. */
function angle(sine: number, cosine: number): number {
  const adjacent = Math.abs(cosine);
  const isSteep = sine > adjacent;
  const t = isSteep ? adjacent / sine : sine / adjacent;
  const s = t * t;
  const low = 0.999999901 + s * (-0.333319907 + s * (0.199697239 + s * -0.140194806));
  const high = 0.0991429207 + s * (-0.0594863819 + s * (0.0242523948 + s * -0.00469327364));
  const arc = t * (low + s * s * (s * s) * high);
  const acute = isSteep ? Math.PI / 2 - arc : arc;
  return cosine < 0 ? Math.PI - acute : acute;
}

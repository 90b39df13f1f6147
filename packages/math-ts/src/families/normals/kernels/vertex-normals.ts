// A vertex's normal is Σ weight·n over its triangles, made unit. The weight is the triangle's area,
// its angle at the vertex (Thürmer and Wüthrich), or 1 (Gouraud).

import { Index } from '../../../data/index-mask.js';
import { Weighting } from '../layout.js';
import { cosines, cross, measureThin, THIN } from './thin-triangle.js';

/** A sum that is this small a share of its weights is what rounding left of normals that cancel. */
const CANCELLED: number = 2 ** -20;

export function vertexNormals(
  positions: Float32Array,
  vertexCount: number,
  indices: Uint32Array,
  triangleCount: number,
  weighting: Weighting,
  sums: Float64Array,
  out: Float32Array,
): boolean {
  sums.fill(0, 0, 4 * vertexCount);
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
    const cosine = ex * fx + ey * fy + ez * fz;
    const roughSine = Math.abs(x) + Math.abs(y) + Math.abs(z);

    if (!(roughSine > THIN * Math.abs(cosine))) {
      measureThin(positions, a, b, c);
      for (let k = 0; k < 3; k++) addThin(sums, indices[i + k], k, weighting);
    } else if (weighting === Weighting.Area) {
      add(sums, p, x, y, z, roughSine);
      add(sums, q, x, y, z, roughSine);
      add(sums, r, x, y, z, roughSine);
    } else {
      const sine = Math.sqrt(x * x + y * y + z * z),
        k = 1 / sine;
      let wa = 1,
        wb = 1,
        wc = 1;
      if (weighting === Weighting.Angle) {
        wa = angle(sine, cosine);
        wb = angle(sine, ex * ex + ey * ey + ez * ez - cosine);
        wc = angle(sine, fx * fx + fy * fy + fz * fz - cosine);
      }
      const nx = k * x,
        ny = k * y,
        nz = k * z;
      add(sums, p, wa * nx, wa * ny, wa * nz, wa);
      add(sums, q, wb * nx, wb * ny, wb * nz, wb);
      add(sums, r, wc * nx, wc * ny, wc * nz, wc);
    }
  }
  normalizeSums(sums, vertexCount, out);
  return true;
}

/** A vertex has four sums: x, y, z and the weights. */
function add(sums: Float64Array, vertex: number, x: number, y: number, z: number, w: number): void {
  const at = 4 * vertex;
  sums[at] += x;
  sums[at + 1] += y;
  sums[at + 2] += z;
  sums[at + 3] += w;
}

/** One corner of the triangle that was last measured. */
function addThin(sums: Float64Array, vertex: number, corner: number, weighting: Weighting): void {
  const sine = Math.sqrt(cross[0] * cross[0] + cross[1] * cross[1] + cross[2] * cross[2]);
  if (sine === 0) return;
  let weight = weighting === Weighting.Area ? sine : 1;
  if (weighting === Weighting.Angle) weight = Math.atan2(sine, cosines[corner]);
  const k = weight / sine;
  add(sums, vertex, k * cross[0], k * cross[1], k * cross[2], weight);
}

function normalizeSums(sums: Float64Array, vertexCount: number, out: Float32Array): void {
  for (let i = 0, at = 0, end = 3 * vertexCount; i < end; i += 3, at += 4) {
    const x = sums[at],
      y = sums[at + 1],
      z = sums[at + 2];
    const length = Math.sqrt(x * x + y * y + z * z);
    const k = length <= CANCELLED * sums[at + 3] ? 0 : 1 / length;
    // Adding 0 turns −0 into 0.
    out[i] = x * k + 0;
    out[i + 1] = y * k + 0;
    out[i + 2] = z * k + 0;
  }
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

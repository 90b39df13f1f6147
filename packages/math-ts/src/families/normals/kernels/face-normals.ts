// n = (p₁ − p₀) × (p₂ − p₀), made unit.

import { storeUnit } from '../../../values/unit.js';
import { cross, measureThin, THIN } from './thin-triangle.js';

export function faceNormals(
  positions: Float32Array,
  vertexCount: number,
  indices: Uint32Array,
  triangleCount: number,
  out: Float32Array,
): boolean {
  const end = 3 * triangleCount;
  for (let i = 0; i < end; i += 3) {
    if (indices[i] >= vertexCount || indices[i + 1] >= vertexCount || indices[i + 2] >= vertexCount)
      return false;
  }
  for (let i = 0; i < end; i += 3) {
    const a = 3 * indices[i],
      b = 3 * indices[i + 1],
      c = 3 * indices[i + 2];
    const px = positions[a],
      py = positions[a + 1],
      pz = positions[a + 2];
    // prettier-ignore
    const ex = positions[b] - px, ey = positions[b + 1] - py, ez = positions[b + 2] - pz,
      fx = positions[c] - px, fy = positions[c + 1] - py, fz = positions[c + 2] - pz;
    const x = ey * fz - ez * fy,
      y = ez * fx - ex * fz,
      z = ex * fy - ey * fx;
    const length = Math.sqrt(x * x + y * y + z * z);
    if (length > THIN * Math.abs(ex * fx + ey * fy + ez * fz)) {
      const k = 1 / length;
      out[i] = x * k;
      out[i + 1] = y * k;
      out[i + 2] = z * k;
    } else {
      measureThin(positions, a, b, c);
      storeUnit(out, i, cross[0], cross[1], cross[2]);
    }
  }
  return true;
}

// n′ = m·n / |m·n|, where m is the inverse transpose.

import { storeUnit } from '../../../values/unit.js';

export function transformNormals(
  m: Float32Array,
  normals: Float32Array,
  out: Float32Array,
  count: number,
): void {
  // prettier-ignore
  const m0 = m[0], m3 = m[3], m6 = m[6],
    m1 = m[1], m4 = m[4], m7 = m[7],
    m2 = m[2], m5 = m[5], m8 = m[8];
  for (let i = 0, end = 3 * count; i < end; i += 3) {
    const x = normals[i],
      y = normals[i + 1],
      z = normals[i + 2];
    storeUnit(out, i, m0 * x + m3 * y + m6 * z, m1 * x + m4 * y + m7 * z, m2 * x + m5 * y + m8 * z);
  }
}

// p′ = m·(x, y, z, 1), divided by its w where the matrix is not affine.

export function transformPoints(
  m: Float32Array,
  points: Float32Array,
  out: Float32Array,
  count: number,
): void {
  // prettier-ignore
  const m0 = m[0], m4 = m[4], m8 = m[8], m12 = m[12],
    m1 = m[1], m5 = m[5], m9 = m[9], m13 = m[13],
    m2 = m[2], m6 = m[6], m10 = m[10], m14 = m[14];
  for (let i = 0, end = 3 * count; i < end; i += 3) {
    const x = points[i],
      y = points[i + 1],
      z = points[i + 2];
    out[i] = m0 * x + m4 * y + m8 * z + m12;
    out[i + 1] = m1 * x + m5 * y + m9 * z + m13;
    out[i + 2] = m2 * x + m6 * y + m10 * z + m14;
  }
}

export function projectPoints(
  m: Float32Array,
  points: Float32Array,
  out: Float32Array,
  count: number,
): void {
  // prettier-ignore
  const m0 = m[0], m4 = m[4], m8 = m[8], m12 = m[12],
    m1 = m[1], m5 = m[5], m9 = m[9], m13 = m[13],
    m2 = m[2], m6 = m[6], m10 = m[10], m14 = m[14],
    m3 = m[3], m7 = m[7], m11 = m[11], m15 = m[15];
  for (let i = 0, end = 3 * count; i < end; i += 3) {
    const x = points[i],
      y = points[i + 1],
      z = points[i + 2];
    const k = 1 / (m3 * x + m7 * y + m11 * z + m15);
    out[i] = (m0 * x + m4 * y + m8 * z + m12) * k;
    out[i + 1] = (m1 * x + m5 * y + m9 * z + m13) * k;
    out[i + 2] = (m2 * x + m6 * y + m10 * z + m14) * k;
  }
}

// The scalar control: three kernels in WebAssembly without SIMD, with the same algorithms as the core's.

export { lightVertices } from './light-vertices';

export function multiplyMatrices(a: usize, b: usize, out: usize, count: usize): void {
  for (const end = out + 64 * count; out < end; a += 64) {
    // prettier-ignore
    const a0 = load<f32>(a), a1 = load<f32>(a, 4), a2 = load<f32>(a, 8), a3 = load<f32>(a, 12),
      a4 = load<f32>(a, 16), a5 = load<f32>(a, 20), a6 = load<f32>(a, 24), a7 = load<f32>(a, 28),
      a8 = load<f32>(a, 32), a9 = load<f32>(a, 36), a10 = load<f32>(a, 40), a11 = load<f32>(a, 44),
      a12 = load<f32>(a, 48), a13 = load<f32>(a, 52), a14 = load<f32>(a, 56), a15 = load<f32>(a, 60);
    for (const last = out + 64; out < last; b += 16, out += 16) {
      const x = load<f32>(b),
        y = load<f32>(b, 4),
        z = load<f32>(b, 8),
        w = load<f32>(b, 12);
      store<f32>(out, a0 * x + a4 * y + (a8 * z + a12 * w));
      store<f32>(out, a1 * x + a5 * y + (a9 * z + a13 * w), 4);
      store<f32>(out, a2 * x + a6 * y + (a10 * z + a14 * w), 8);
      store<f32>(out, a3 * x + a7 * y + (a11 * z + a15 * w), 12);
    }
  }
}

export function transformPoints(m: usize, points: usize, out: usize, count: usize): void {
  // prettier-ignore
  const m0 = load<f32>(m), m4 = load<f32>(m, 16), m8 = load<f32>(m, 32), m12 = load<f32>(m, 48),
    m1 = load<f32>(m, 4), m5 = load<f32>(m, 20), m9 = load<f32>(m, 36), m13 = load<f32>(m, 52),
    m2 = load<f32>(m, 8), m6 = load<f32>(m, 24), m10 = load<f32>(m, 40), m14 = load<f32>(m, 56);
  for (const end = out + 12 * count; out < end; points += 12, out += 12) {
    const x = load<f32>(points),
      y = load<f32>(points, 4),
      z = load<f32>(points, 8);
    store<f32>(out, m0 * x + m4 * y + (m8 * z + m12));
    store<f32>(out, m1 * x + m5 * y + (m9 * z + m13), 4);
    store<f32>(out, m2 * x + m6 * y + (m10 * z + m14), 8);
  }
}

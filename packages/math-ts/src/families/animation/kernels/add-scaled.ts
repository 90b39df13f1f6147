export function addScaled(
  a: Float32Array,
  b: Float32Array,
  scale: number,
  out: Float32Array,
  count: number,
): void {
  for (let i = 0; i < count; i++) out[i] = a[i] + scale * b[i];
}

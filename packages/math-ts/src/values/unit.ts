/** 1 / |(x, y, z)|, or 0 for the zero vector. */
export function inverseLength(x: number, y: number, z: number): number {
  const squared = x * x + y * y + z * z;
  return squared === 0 ? 0 : 1 / Math.sqrt(squared);
}

/** Stores (x, y, z) at unit length, or zeros for the zero vector. */
export function storeUnit(
  out: Float32Array | Float64Array,
  at: number,
  x: number,
  y: number,
  z: number,
): void {
  const k = inverseLength(x, y, z);
  out[at] = x * k;
  out[at + 1] = y * k;
  out[at + 2] = z * k;
}

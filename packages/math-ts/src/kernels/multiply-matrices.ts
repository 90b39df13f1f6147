// Column j of a·b is the sum over k of a's column k times b[k, j].

export function multiplyMatrices(
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) multiply(a, n * aStep, b, n * bStep, out, n * 16);
}

/** Parents come first, so one pass in order finds each parent's world matrix ready. */
export function worldMatrices(
  locals: Float32Array,
  parents: Int32Array,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const at = 16 * n;
    if (parents[n] >= 0) multiply(out, 16 * parents[n], locals, at, out, at);
    else for (let i = at; i < at + 16; i++) out[i] = locals[i];
  }
}

// prettier-ignore
function multiply(a: Float32Array, i: number, b: Float32Array, j: number, out: Float32Array, o: number): void {
  const a0 = a[i], a1 = a[i + 1], a2 = a[i + 2], a3 = a[i + 3];
  const a4 = a[i + 4], a5 = a[i + 5], a6 = a[i + 6], a7 = a[i + 7];
  const a8 = a[i + 8], a9 = a[i + 9], a10 = a[i + 10], a11 = a[i + 11];
  const a12 = a[i + 12], a13 = a[i + 13], a14 = a[i + 14], a15 = a[i + 15];
  for (let column = 0; column < 16; column += 4) {
    const x = b[j + column], y = b[j + column + 1], z = b[j + column + 2], w = b[j + column + 3];
    out[o + column] = a0 * x + a4 * y + a8 * z + a12 * w;
    out[o + column + 1] = a1 * x + a5 * y + a9 * z + a13 * w;
    out[o + column + 2] = a2 * x + a6 * y + a10 * z + a14 * w;
    out[o + column + 3] = a3 * x + a7 * y + a11 * z + a15 * w;
  }
}

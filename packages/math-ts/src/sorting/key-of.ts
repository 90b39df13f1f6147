const float: Float32Array = /* @__PURE__ */ new Float32Array(1);
const floatBits: Int32Array = /* @__PURE__ */ (() => new Int32Array(float.buffer))();

/** The least of the NaNs' bits, which is one more than infinity's. */
const FIRST_NAN: number = 0x7f800001;

/** A float's bits are a sign and a size. As a signed number that size sorts rightly, and makes −0 equal to 0. */
export function keyOf(depth: number): number {
  float[0] = depth;
  const bits = Number.isNaN(depth) ? FIRST_NAN : floatBits[0],
    sign = bits >> 31;
  return (((bits & 0x7fffffff) ^ sign) - sign) ^ (1 << 31);
}

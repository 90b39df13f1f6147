// Each bound of clip space, such as x ≥ −w, is a plane: a sum of two of the matrix's rows (Gribb and
// Hartmann). The rows are rounded, and for a distant far plane they nearly cancel, so that their sum
// is mostly rounding. Each plane is therefore moved out by the most that it can be wrong.
//
// That error grows with a point's coordinates. In view, those are bounded by a linear function of the
// point, so adding the error to a plane gives a plane again, and the kernels pay nothing for it.

import type { LowestDepth } from '../data/clip-depth.js';

/** One rounding to f32. */
const ROUNDING: number = 2 ** -24;

/** Three linear functions, of four numbers each, that no point in view exceeds with its |x|, |y| and |z|. */
const reach: Float64Array = /* @__PURE__ */ new Float64Array(12);
/** A linear function that is not negative in view, and grows along the line of sight. */
const depth: Float64Array = /* @__PURE__ */ new Float64Array(4);

/** Six planes, each a unit inward normal and an offset. */
export function writeFrustumPlanes(
  m: Float32Array,
  lowest: LowestDepth,
  planes: Float32Array,
): void {
  findReach(m, lowest);
  for (let plane = 0; plane < 6; plane++) {
    const row = plane >> 1,
      sign = plane & 1 ? -1 : 1,
      w = plane === 4 ? -lowest : 1;
    let x = w * m[3] + sign * m[row],
      y = w * m[7] + sign * m[row + 4],
      z = w * m[11] + sign * m[row + 8],
      offset = w * m[15] + sign * m[row + 12];
    const errorX = errorOf(x, w * m[3], m[row]),
      errorY = errorOf(y, w * m[7], m[row + 4]),
      errorZ = errorOf(z, w * m[11], m[row + 8]);
    x += errorX * reach[0] + errorY * reach[4] + errorZ * reach[8];
    y += errorX * reach[1] + errorY * reach[5] + errorZ * reach[9];
    z += errorX * reach[2] + errorY * reach[6] + errorZ * reach[10];
    offset += errorOf(offset, w * m[15], m[row + 12]);
    offset += errorX * reach[3] + errorY * reach[7] + errorZ * reach[11];

    const length = Math.sqrt(x * x + y * y + z * z);
    // A shade short of unit, which allows for the rounding of what is held against a radius.
    const scale = length === 0 ? 0 : (1 - 8 * ROUNDING) / length;
    planes[4 * plane] = x * scale;
    planes[4 * plane + 1] = y * scale;
    planes[4 * plane + 2] = z * scale;
    // A plane at infinity has no normal, and nothing is outside it.
    planes[4 * plane + 3] = length === 0 ? Infinity : offset * scale;
  }
}

/** Clip w. Where that is constant, as it is with no perspective, clip z. */
export function writeDepth(m: Float32Array, sign: 1 | -1, into: Float32Array, at: number): void {
  const row = hasPerspective(m) ? 3 : 2;
  for (let k = 0; k < 4; k++) into[at + k] = sign * m[4 * k + row];
}

function hasPerspective(m: Float32Array): boolean {
  return m[3] !== 0 || m[7] !== 0 || m[11] !== 0;
}

/** Each of the two entries was rounded in a lens and in a product, and a kernel rounds their sum again. */
function errorOf(sum: number, a: number, b: number): number {
  return ROUNDING * (2 * (Math.abs(a) + Math.abs(b)) + 6 * Math.abs(sum));
}

/** Solves for a point from its clip x, its clip y and its depth, and bounds the first two by w. */
function findReach(m: Float32Array, lowest: LowestDepth): void {
  const isPerspective = hasPerspective(m);
  for (let k = 0; k < 4; k++)
    depth[k] = isPerspective ? m[4 * k + 3] : m[4 * k + 2] - lowest * m[4 * k + 3];
  // With a distant far plane this sum is mostly rounding, and might fall below 0 in view.
  if (!isPerspective) depth[3] += errorOf(depth[3], m[14], lowest * m[15]);
  const determinant =
    depth[0] * (m[4] * m[9] - m[8] * m[5]) +
    depth[1] * (m[8] * m[1] - m[0] * m[9]) +
    depth[2] * (m[0] * m[5] - m[4] * m[1]);
  // A matrix that flattens space puts no bound on the points in view, so its planes are taken as they are.
  const scale = determinant === 0 ? 0 : 1 / determinant;
  for (let axis = 0; axis < 3; axis++) {
    const i = (axis + 1) % 3,
      j = (axis + 2) % 3;
    const perX = scale * (m[4 * i + 1] * depth[j] - m[4 * j + 1] * depth[i]),
      perY = scale * (depth[i] * m[4 * j] - depth[j] * m[4 * i]),
      perDepth = scale * (m[4 * i] * m[4 * j + 1] - m[4 * j] * m[4 * i + 1]);
    const perW = Math.abs(perX) + Math.abs(perY);
    for (let k = 0; k < 4; k++)
      reach[4 * axis + k] = perW * m[4 * k + 3] + Math.abs(perDepth) * depth[k];
    reach[4 * axis + 3] += Math.abs(perX * m[12] + perY * m[13] + perDepth * depth[3]);
  }
}

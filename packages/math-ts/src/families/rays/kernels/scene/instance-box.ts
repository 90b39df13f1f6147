// An instance's box in the world: its mesh's centre goes through the matrix, and its extent through the sizes of
// the matrix's entries (Arvo 1990).

import { SceneMesh } from '../../../../bvh/layout.js';

/** More than the rounding of adding the translation, as a share of it. */
const ROUNDING: number = 2 ** -21;

/** A determinant below this share of its terms is their rounding. */
const SINGULAR: number = 2 ** -48;

/**
 * Writes the lowest and the highest coordinate along each axis 4 words apart, and the axes `stride` words apart.
 * False if the box or the matrix is not finite.
 */
export function moveBox(
  m: Float32Array,
  matrix: number,
  table: Float32Array,
  entry: number,
  boxes: Float32Array,
  at: number,
  stride: number,
): boolean {
  const centre = entry + SceneMesh.Centre,
    extent = entry + SceneMesh.Extent;
  let sum = m[matrix + 3] + m[matrix + 7] + m[matrix + 11] + m[matrix + 15];
  for (let row = matrix; row < matrix + 3; row++, at += stride) {
    const a = m[row],
      b = m[row + 4],
      c = m[row + 8],
      offset = m[row + 12];
    const middle = a * table[centre] + b * table[centre + 1] + c * table[centre + 2] + offset;
    const half =
      Math.abs(a) * table[extent] +
      Math.abs(b) * table[extent + 1] +
      Math.abs(c) * table[extent + 2] +
      ROUNDING * Math.abs(offset);
    boxes[at] = middle - half;
    boxes[at + 4] = middle + half;
    sum += boxes[at] + boxes[at + 4];
  }
  return Number.isFinite(sum);
}

export function isInvertible(m: Float32Array, at: number): boolean {
  const { abs } = Math;
  // prettier-ignore
  const ax = m[at], ay = m[at + 1], az = m[at + 2],
    bx = m[at + 4], by = m[at + 5], bz = m[at + 6],
    cx = m[at + 8], cy = m[at + 9], cz = m[at + 10];
  // Products of two floats are exact, so each of these is rounded twice at most.
  const x = ax * (by * cz - bz * cy),
    y = ay * (bz * cx - bx * cz),
    z = az * (bx * cy - by * cx);
  return abs(x + y + z) > SINGULAR * (abs(x) + abs(y) + abs(z));
}

// Triple products of f32 vectors with no rounding but the last. Each product of three floats is two
// doubles exactly, and their sum is kept as doubles that do not overlap (Shewchuk 1997).

import type { Ray } from './ray.js';

/** Where each vector is. */
export const enum Point {
  A = 0,
  B = 3,
  C = 6,
  Origin = 9,
  Direction = 12,
}

const vectors: Float64Array = /* @__PURE__ */ new Float64Array(15);
/** From the smallest up. There are no more of them than terms. */
const parts: Float64Array = /* @__PURE__ */ new Float64Array(48);
let partCount: number = 0;

/** Multiplying by this splits a double into two halves of 26 bits. */
const SPLITTER: number = 2 ** 27 + 1;

/** `corners` is one lane of a leaf. */
export function placeExactly(tree: Float32Array, corners: number, { x, y, z }: Ray): void {
  for (const { index, origin, direction } of [x, y, z]) {
    vectors[Point.A + index] = tree[corners + 12 * index];
    vectors[Point.B + index] = tree[corners + 12 * index + 4];
    vectors[Point.C + index] = tree[corners + 12 * index + 8];
    vectors[Point.Origin + index] = origin;
    vectors[Point.Direction + index] = direction;
  }
}

/** ((q − p) × (r − p)) · direction */
export function exactArea(p: Point, q: Point, r: Point): number {
  partCount = 0;
  addNormalDot(p, q, r, Point.Direction);
  return total();
}

/** ((b − a) × (c − a)) · (origin − a) */
export function exactHeight(): number {
  partCount = 0;
  addNormalDot(Point.A, Point.B, Point.C, Point.Origin);
  addDeterminant(Point.A, Point.C, Point.B);
  return total();
}

/** A triangle's normal is p × q + q × r + r × p, which takes no difference. */
function addNormalDot(p: Point, q: Point, r: Point, vector: Point): void {
  addDeterminant(p, q, vector);
  addDeterminant(q, r, vector);
  addDeterminant(r, p, vector);
}

/** (p × q) · r */
function addDeterminant(p: Point, q: Point, r: Point): void {
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3,
      j = (k + 2) % 3;
    addProduct(vectors[p + i] * vectors[q + j], vectors[r + k]);
    addProduct(vectors[p + j] * vectors[q + i], -vectors[r + k]);
  }
}

function addProduct(ofTwo: number, third: number): void {
  const scaled = SPLITTER * ofTwo,
    high = scaled - (scaled - ofTwo);
  add(high * third);
  add((ofTwo - high) * third);
}

function add(term: number): void {
  if (term === 0) return;
  let kept = 0;
  for (let i = 0; i < partCount; i++) {
    const part = parts[i],
      sum = term + part,
      partInSum = sum - term;
    const lost = term - (sum - partInSum) + (part - partInSum);
    if (lost !== 0) parts[kept++] = lost;
    term = sum;
  }
  parts[kept] = term;
  partCount = kept + 1;
}

function total(): number {
  let sum = 0;
  for (let i = 0; i < partCount; i++) sum += parts[i];
  return sum;
}

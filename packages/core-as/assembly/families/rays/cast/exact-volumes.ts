// Triple products of f32 vectors with no rounding but the last. Each product of three floats is two
// doubles exactly, and their sum is kept as doubles that do not overlap (Shewchuk 1997).

/** Where each vector is, in bytes. */
export const enum Point {
  A = 0,
  B = 12,
  C = 24,
  Origin = 36,
  Direction = 48,
}

const VECTORS: usize = memory.data(60, 4);
/** From the smallest up. There are no more of them than terms. */
const PARTS: usize = memory.data(8 * 48, 8);
let partsEnd: usize = 0;

/** Multiplying by this splits a double into two halves of 26 bits: 2²⁷ + 1. */
const SPLITTER: f64 = 134217729;

/** `corners` is one lane of a leaf. */
export function placeExactly(corners: usize, origin: usize, direction: usize): void {
  for (let axis: usize = 0; axis < 12; axis += 4) {
    store<f32>(VECTORS + axis, load<f32>(corners + 12 * axis), Point.A);
    store<f32>(VECTORS + axis, load<f32>(corners + 12 * axis, 16), Point.B);
    store<f32>(VECTORS + axis, load<f32>(corners + 12 * axis, 32), Point.C);
    store<f32>(VECTORS + axis, load<f32>(origin + axis), Point.Origin);
    store<f32>(VECTORS + axis, load<f32>(direction + axis), Point.Direction);
  }
}

/** ((q − p) × (r − p)) · direction */
export function exactArea(p: Point, q: Point, r: Point): f64 {
  partsEnd = PARTS;
  addNormalDot(p, q, r, Point.Direction);
  return total();
}

/** ((b − a) × (c − a)) · (origin − a) */
export function exactHeight(): f64 {
  partsEnd = PARTS;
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
    addProduct(coordinate(p, i) * coordinate(q, j), coordinate(r, k));
    addProduct(coordinate(p, j) * coordinate(q, i), -coordinate(r, k));
  }
}

function coordinate(vector: Point, axis: i32): f64 {
  return load<f32>(VECTORS + vector + 4 * axis);
}

function addProduct(ofTwo: f64, third: f64): void {
  const scaled = SPLITTER * ofTwo,
    high = scaled - (scaled - ofTwo);
  add(high * third);
  add((ofTwo - high) * third);
}

function add(term: f64): void {
  if (term == 0) return;
  let kept = PARTS;
  for (let at = PARTS; at < partsEnd; at += 8) {
    const part = load<f64>(at),
      sum = term + part,
      partInSum = sum - term;
    const lost = term - (sum - partInSum) + (part - partInSum);
    store<f64>(kept, lost);
    kept += 8 * usize(lost != 0);
    term = sum;
  }
  store<f64>(kept, term);
  partsEnd = kept + 8;
}

function total(): f64 {
  let sum: f64 = 0;
  for (let at = PARTS; at < partsEnd; at += 8) sum += load<f64>(at);
  return sum;
}

import { checkInteger, invalid } from '../../checks/options.js';
import { set3, setAll, type Destination, type Numbers } from '../destination.js';

/** The two curves that together trace a split one. */
export interface CurveHalves<T extends Destination = Float32Array> {
  left: T;
  right: T;
}

/**
 * The degree + 1 Bernstein weights at `t`. They sum to 1.
 *
 * @throws `RangeError` unless `degree` is an integer from 0 to 1000.
 */
export function bernstein<T extends Destination = Float32Array>(
  degree: number,
  t: number,
  dst?: T,
): NoInfer<T> {
  checkInteger('bezier.bernstein', 'degree', degree, 0, 1000);
  const weights = [1];
  for (let n = 1; n <= degree; n++) {
    weights[n] = t * weights[n - 1];
    for (let i = n - 1; i > 0; i--) weights[i] = (1 - t) * weights[i] + t * weights[i - 1];
    weights[0] *= 1 - t;
  }
  return setAll(dst, weights, degree + 1);
}

/**
 * The point at `t` (0 to 1) on a curve of any degree, given as packed x y z control points.
 *
 * @throws `RangeError` unless there is a whole number of points, at least one.
 * @example bezier.curvePoint([0, 0, 0, 1, 2, 0, 2, 0, 0], 0.5) // (1, 1, 0)
 */
export function curvePoint<T extends Destination = Float32Array>(
  points: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  return setAll(dst, deCasteljau('bezier.curvePoint', points, t).right, 3);
}

/** The derivative dp/dt at `t`, not made unit. It throws as {@link curvePoint} does. */
export function curveTangent<T extends Destination = Float32Array>(
  points: Numbers,
  t: number,
  dst?: T,
): NoInfer<T> {
  const degree = degreeOf('bezier.curveTangent', points);
  if (degree === 0) return set3(dst, 0, 0, 0);
  const hodograph = Array.from(
    { length: 3 * degree },
    (_, i) => degree * (points[i + 3] - points[i]),
  );
  return curvePoint(hodograph, t, dst);
}

/** The curves of the same degree that trace 0..t and t..1. It throws as {@link curvePoint} does. */
export function splitCurve<T extends Destination = Float32Array>(
  points: Numbers,
  t: number,
  dst?: CurveHalves<T>,
): CurveHalves<NoInfer<T>> {
  const { left, right } = deCasteljau('bezier.splitCurve', points, t);
  const halves = {
    left: setAll(dst?.left, left, left.length),
    right: setAll(dst?.right, right, right.length),
  };
  return dst ? Object.assign(dst, halves) : halves;
}

/** The same curve with one more control point. It throws as {@link curvePoint} does. */
export function elevateCurve<T extends Destination = Float32Array>(
  points: Numbers,
  dst?: T,
): NoInfer<T> {
  const count = degreeOf('bezier.elevateCurve', points) + 1;
  const elevated = Array.from({ length: 3 * (count + 1) }, (_, k) => {
    const i = Math.floor(k / 3);
    if (i === 0) return points[k];
    if (i === count) return points[k - 3];
    // Symmetric, so that an edge elevated from either end gets the same points.
    return (i * points[k - 3] + (count - i) * points[k]) / count;
  });
  return setAll(dst, elevated, elevated.length);
}

/**
 * The four control points of the cubic c₀ + c₁t + c₂t² + c₃t³.
 *
 * @param coefficients - c₀ to c₃, each x y z.
 * @throws `RangeError` unless there are 12 numbers.
 */
export function cubicFromPolynomial<T extends Destination = Float32Array>(
  coefficients: Numbers,
  dst?: T,
): NoInfer<T> {
  const weights = [
    [3, 0, 0, 0],
    [3, 1, 0, 0],
    [3, 2, 1, 0],
    [3, 3, 3, 3],
  ];
  return changeBasis('bezier.cubicFromPolynomial', 'coefficients', coefficients, weights, 3, dst);
}

/**
 * The four control points of the cubic that passes through four points at t = 0, ⅓, ⅔ and 1.
 *
 * @throws `RangeError` unless there are 12 numbers.
 */
export function cubicThroughPoints<T extends Destination = Float32Array>(
  points: Numbers,
  dst?: T,
): NoInfer<T> {
  const weights = [
    [6, 0, 0, 0],
    [-5, 18, -9, 2],
    [2, -9, 18, -5],
    [0, 0, 0, 6],
  ];
  return changeBasis('bezier.cubicThroughPoints', 'points', points, weights, 6, dst);
}

function changeBasis<T extends Destination>(
  call: string,
  name: string,
  values: Numbers,
  weights: number[][],
  divisor: number,
  dst: T | undefined,
): T {
  if (values.length !== 12) throw invalid(call, name, '12 numbers, four times x y z', values, true);
  const points = weights.flatMap((row) =>
    [0, 1, 2].map((axis) =>
      row.reduce((sum, weight, i) => sum + (weight / divisor) * values[3 * i + axis], 0),
    ),
  );
  return setAll(dst, points, 12);
}

/** Repeated interpolation. Each round's first point joins the left curve, and its last stays as the right's. */
function deCasteljau(call: string, points: Numbers, t: number): CurveHalves<number[]> {
  const degree = degreeOf(call, points);
  const right = Array.from(points);
  const left = right.slice(0, 3);
  for (let end = 3 * degree; end > 0; end -= 3) {
    for (let i = 0; i < end; i++) right[i] = (1 - t) * right[i] + t * right[i + 3];
    left.push(right[0], right[1], right[2]);
  }
  return { left, right };
}

function degreeOf(call: string, points: Numbers): number {
  if (points.length > 0 && points.length % 3 === 0) return points.length / 3 - 1;
  throw invalid(call, 'points', 'one or more packed x y z points', points, true);
}

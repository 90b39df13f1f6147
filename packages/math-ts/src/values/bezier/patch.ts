import { checkInteger, invalid } from '../../checks/options.js';
import { PatchTangents } from './patch-tangents.js';
import { setAll, type Destination, type Numbers } from '../destination.js';
import { curvePoint, elevateCurve } from './curve.js';

/** A patch's degrees along u and v. It has (degreeU + 1)·(degreeV + 1) points, u varying fastest. */
export type Degrees = readonly [degreeU: number, degreeV: number];

/**
 * The point at (u, v), each from 0 to 1, on a patch of packed x y z control points.
 *
 * @throws `RangeError` if a degree is not an integer from 1 to 32, or the points do not match them.
 * @example bezier.patchPoint(teapot().subarray(0, 48), [3, 3], 0.5, 0.5)
 */
export function patchPoint<T extends Destination = Float32Array>(
  points: Numbers,
  degrees: Degrees,
  u: number,
  v: number,
  dst?: T,
): NoInfer<T> {
  checkPatch('bezier.patchPoint', points, degrees);
  const column = rowsOf(points, degrees[0]).flatMap((row) => curvePoint(row, u, [0, 0, 0]));
  return curvePoint(column, v, dst);
}

/**
 * ∂p/∂u × ∂p/∂v at unit length. Where that vanishes it is the limit along the line to (½, ½), or
 * zero if there is none. It throws as {@link patchPoint} does.
 */
export function patchNormal<T extends Destination = Float32Array>(
  points: Numbers,
  degrees: Degrees,
  u: number,
  v: number,
  dst?: T,
): NoInfer<T> {
  checkPatch('bezier.patchNormal', points, degrees);
  const tangents = new PatchTangents(degrees[0], degrees[1]);
  tangents.load(Float64Array.from(points), 0);
  return setAll(dst, tangents.limitNormal(u, v), 3);
}

/**
 * The same surface as a patch of higher degrees: `[3, 3]` gives what the batch calls take.
 *
 * @throws `RangeError` if a degree would fall, and as {@link patchPoint} does.
 */
export function elevatePatch<T extends Destination = Float32Array>(
  points: Numbers,
  degrees: Degrees,
  newDegrees: Degrees,
  dst?: T,
): NoInfer<T> {
  const call = 'bezier.elevatePatch';
  checkPatch(call, points, degrees);
  let rows = rowsOf(points, degrees[0]);
  for (const axis of [0, 1]) {
    checkInteger(call, `newDegrees[${axis}]`, newDegrees[axis], degrees[axis], MAX_DEGREE);
    for (let n = degrees[axis]; n < newDegrees[axis]; n++)
      rows = rows.map((row) => elevateCurve<number[]>(row, []));
    rows = transposed(rows);
  }
  const elevated = rows.flat();
  return setAll(dst, elevated, elevated.length);
}

const MAX_DEGREE: number = 32;

function checkPatch(call: string, points: Numbers, degrees: Degrees): void {
  const columns = checkInteger(call, 'degrees[0]', degrees[0], 1, MAX_DEGREE) + 1;
  const rows = checkInteger(call, 'degrees[1]', degrees[1], 1, MAX_DEGREE) + 1;
  if (points.length !== 3 * columns * rows) {
    throw invalid(
      call,
      'points',
      `${3 * columns * rows} numbers, ${columns} × ${rows} times x y z`,
      points,
      true,
    );
  }
}

function rowsOf(points: Numbers, degreeU: number): number[][] {
  const all = Array.from(points);
  const length = 3 * (degreeU + 1);
  return Array.from({ length: all.length / length }, (_, j) =>
    all.slice(j * length, (j + 1) * length),
  );
}

function transposed(rows: number[][]): number[][] {
  return Array.from({ length: rows[0].length / 3 }, (_, i) =>
    rows.flatMap((row) => row.slice(3 * i, 3 * i + 3)),
  );
}

// Geometry that no peer offers, written in gl-matrix calls on reused arrays of doubles, with no allocation.

import type { Trial } from '../job/workload.js';
import { loadGlMatrix } from './peers.js';
import { doubles, wrapAll } from './per-item.js';

type Point = number[];

export const newPoints = (count: number): Point[] =>
  wrapAll(doubles(3), new Float32Array(3 * count));

export function loadPoint(point: Point, packed: Float32Array, at: number): Point {
  point[0] = packed[at];
  point[1] = packed[at + 1];
  point[2] = packed[at + 2];
  return point;
}

export function storePoint(packed: Float32Array, at: number, point: ArrayLike<number>): void {
  packed[at] = point[0];
  packed[at + 1] = point[1];
  packed[at + 2] = point[2];
}

export async function glMatrixSubdivision(patches: Float32Array, levels: number): Promise<Trial> {
  const { copy, lerp } = (await loadGlMatrix()).vec3;
  const out = new Float32Array(patches.length * 4 ** levels);
  // A 7×7 grid for each level: four children that share their middle row and column.
  const grids = Array.from({ length: levels + 1 }, () => newPoints(49));
  let written = 0;

  /** Splits the curve whose points are at `from[at + k·step]` into `to[first + k·stride]`. */
  function split(
    from: Point[],
    at: number,
    step: number,
    to: Point[],
    first: number,
    stride: number,
  ): void {
    const middle = to[first + 3 * stride];
    copy(to[first + 6 * stride], from[at + 3 * step]);
    lerp(to[first + 5 * stride], from[at + 2 * step], from[at + 3 * step], 0.5);
    lerp(middle, from[at + step], from[at + 2 * step], 0.5);
    lerp(to[first + stride], from[at], from[at + step], 0.5);
    copy(to[first], from[at]);
    lerp(to[first + 2 * stride], to[first + stride], middle, 0.5);
    lerp(to[first + 4 * stride], middle, to[first + 5 * stride], 0.5);
    lerp(middle, to[first + 2 * stride], to[first + 4 * stride], 0.5);
  }

  function descend(level: number, corner: number): void {
    const parent = grids[level],
      grid = grids[level + 1];
    if (level === levels) {
      for (let k = 0; k < 16; k++, written += 3)
        storePoint(out, written, parent[corner + 7 * (k >> 2) + (k & 3)]);
      return;
    }
    for (let row = 0; row < 4; row++) split(parent, corner + 7 * row, 1, grid, 7 * row, 1);
    for (let column = 0; column < 7; column++) split(grid, column, 7, grid, column, 7);
    for (let child = 0; child < 4; child++) descend(level + 1, 21 * (child >> 1) + 3 * (child & 1));
  }

  function run(): void {
    written = 0;
    for (let at = 0; at < patches.length; at += 48) {
      for (let k = 0; k < 16; k++) loadPoint(grids[0][7 * (k >> 2) + (k & 3)], patches, at + 3 * k);
      descend(0, 0);
    }
  }
  return { run, output: () => out };
}

export async function glMatrixAngleNormals(
  positions: Float32Array,
  indices: Uint32Array,
): Promise<Trial> {
  const { angle, cross, normalize, scaleAndAdd, subtract } = (await loadGlMatrix()).vec3;
  const out = new Float32Array(positions.length);
  const [a, b, c, ab, ac, bc, n, sum] = newPoints(8);
  const add = (at: number, weight: number): void =>
    storePoint(out, at, scaleAndAdd(sum, loadPoint(sum, out, at), n, weight));

  function run(): void {
    out.fill(0);
    for (let i = 0; i < indices.length; i += 3) {
      const p = 3 * indices[i],
        q = 3 * indices[i + 1],
        r = 3 * indices[i + 2];
      subtract(ab, loadPoint(b, positions, q), loadPoint(a, positions, p));
      subtract(ac, loadPoint(c, positions, r), a);
      normalize(n, cross(n, ab, ac));
      const atA = angle(ab, ac),
        atC = angle(ac, subtract(bc, c, b));
      add(p, atA);
      add(q, Math.PI - atA - atC);
      add(r, atC);
    }
    for (let at = 0; at < out.length; at += 3)
      storePoint(out, at, normalize(sum, loadPoint(sum, out, at)));
  }
  return { run, output: () => out };
}

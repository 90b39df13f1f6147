import type { Coordinates } from '../source.js';

export type Triple = [number, number, number];

/** Floats hold seven digits. This many times its size from zero, a model keeps only four. */
const FAR_FOR_ITS_SIZE: number = 1000;
/** From here on they are coarser than a centimetre, in metres, whatever the model's size. */
const FAR: number = 1e5;

/** A round point near the middle of the model if floats would spoil it, and otherwise zero. */
export function findOrigin(arrays: readonly Coordinates[]): Triple {
  const low = [Infinity, Infinity, Infinity],
    high = [-Infinity, -Infinity, -Infinity];
  const size = (): number => Math.max(...high.map((value, k) => value - low[k]));
  const distance = (): number => Math.max(...high.map((value, k) => Math.abs(value + low[k]) / 2));
  for (const points of arrays) {
    for (let i = 0; i < points.length; i += 3) {
      for (let k = 0; k < 3 && Math.abs(points[i] + points[i + 1] + points[i + 2]) < 1e38; k++) {
        if (points[i + k] < low[k]) low[k] = points[i + k];
        if (points[i + k] > high[k]) high[k] = points[i + k];
      }
      // More points cannot take a model further out for its size, so most are decided early.
      if (i % 3072 === 3069 && distance() < 2 * size()) return [0, 0, 0];
    }
  }
  const isFar =
    distance() > FAR
      ? distance() > 2 * size()
      : size() > 0 && distance() > FAR_FOR_ITS_SIZE * size();
  if (!isFar) return [0, 0, 0];
  const step = 10 ** Math.floor(Math.log10(size() || 1));
  return high.map(
    (value, k) => Number((step * Math.round((value + low[k]) / 2 / step)).toPrecision(15)) + 0,
  ) as Triple;
}

export function relativeTo(origin: Triple, points: Coordinates): Float32Array {
  if (origin.every((value) => value === 0))
    return points instanceof Float32Array ? points : new Float32Array(points);
  const moved = new Float32Array(points.length);
  for (let i = 0; i < points.length; i += 3)
    for (let k = 0; k < 3; k++) moved[i + k] = points[i + k] - origin[k];
  return moved;
}

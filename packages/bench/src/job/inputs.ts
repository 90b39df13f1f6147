// Seeded inputs, and small helpers for the references.

import { mat4, quat } from '@eyespace/core-as';

/** Numbers from `low` to `high`, by a linear congruential generator. */
export function randomFloats(
  seed: number,
  length: number,
  low: number = -1,
  high: number = 1,
): Float32Array {
  const values = new Float32Array(length);
  let state = Math.imul(seed, 0x9e3779b9);
  for (let i = 0; i < length; i++) {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    values[i] = low + ((high - low) * state) / 2 ** 32;
  }
  return values;
}

export function itemOf(array: Float32Array, stride: number, index: number): Float32Array {
  return array.subarray(stride * index, stride * (index + 1));
}

/** Packs the `stride` numbers that `compute` gives for each item. */
export function tabulate(
  count: number,
  stride: number,
  compute: (index: number) => ArrayLike<number> | null,
): Float32Array {
  const values = new Float32Array(count * stride);
  for (let i = 0; i < count; i++) values.set(compute(i) ?? [], stride * i);
  return values;
}

/** Translations, unit quaternions and scales. */
export function randomPoses(
  seed: number,
  count: number,
): [Float32Array, Float32Array, Float32Array] {
  const turns = randomFloats(seed + 1, 4 * count);
  const rotations = tabulate(count, 4, (i) => quat.normalize(itemOf(turns, 4, i), []));
  return [randomFloats(seed, 3 * count), rotations, randomFloats(seed + 2, 3 * count, 0.8, 1.25)];
}

export function composeEach([translations, rotations, scales]: Float32Array[]): Float32Array {
  return tabulate(scales.length / 3, 16, (i) =>
    mat4.compose(itemOf(translations, 3, i), itemOf(rotations, 4, i), itemOf(scales, 3, i), []),
  );
}

export function randomMatrices(seed: number, count: number): Float32Array {
  return composeEach(randomPoses(seed, count));
}

export function concatenate(parts: ArrayLike<number>[]): Float32Array {
  const whole = new Float32Array(parts.reduce((length, part) => length + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** The first `count` triangles of a grid whose rows have this many cells. */
export function gridTriangles(count: number, columns: number): Uint32Array {
  const side = columns + 1,
    steps = [0, 1, side, 1, side + 1, side];
  return new Uint32Array(3 * count).map((_, k) => {
    const cell = Math.floor(k / 6);
    return cell + Math.floor(cell / columns) + steps[k % 6];
  });
}

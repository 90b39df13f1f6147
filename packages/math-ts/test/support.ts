// Comparisons and seeded inputs that the tests of every package use.

import fc from 'fast-check';
import { expect } from 'vitest';

/** Every number within `tolerance` of the expected one. A NaN fails. */
export function expectClose(actual, expected, tolerance) {
  expect(actual.length, 'length').toBe(expected.length);
  for (let i = 0; i < expected.length; i++) {
    if (actual[i] === expected[i] || Math.abs(actual[i] - expected[i]) <= tolerance) continue;
    expect.fail(`[${i}] is ${actual[i]}, not within ${tolerance} of ${expected[i]}`);
  }
}

/** Within the documented 1e-5, relative to the largest expected number. */
export function expectAccurate(actual, expected) {
  expectClose(
    actual,
    expected,
    1e-5 * Array.from(expected).reduce((most, x) => Math.max(most, Math.abs(x)), 0),
  );
}

export function expectSameBits(actual, expected) {
  const bytes = (array) => new Uint8Array(array.buffer, array.byteOffset, array.byteLength);
  expectClose(bytes(actual), bytes(expected), 0);
}

/** A seeded generator of numbers in a range. */
export function randomSource(seed) {
  let state = seed >>> 0;
  const random = (low = 0, high = 1) => {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return low + ((high - low) * ((bits ^ (bits >>> 15)) >>> 0)) / 2 ** 32;
  };
  random.floats = (length, low = -1, high = 1) =>
    Float32Array.from({ length }, () => random(low, high));
  random.vector = (length, low = -1, high = 1) => Array.from(random.floats(length, low, high));
  random.integer = (below) => Math.floor(random(0, below));
  random.pick = (choices) => choices[random.integer(choices.length)];
  random.unit = (length) => {
    const v = random.vector(length);
    return v.map((x) => x / Math.hypot(...v));
  };
  /** A 4×4 matrix with a dominant diagonal, which makes it well conditioned. */
  random.matrix = () =>
    random.vector(16).map((x, i) => Math.fround(i % 5 ? x : x + 5 * Math.sign(x)));
  return random;
}

/** A seeded property of a random source and any further arbitraries. */
export function forAll(...parts) {
  const body = parts.pop();
  const property = fc.property(
    fc.nat(),
    ...parts,
    (seed, ...values) => void body(randomSource(seed), ...values),
  );
  fc.assert(property, { seed: 1975, numRuns: 40 });
}

/** Item `index` of a packed array, as plain numbers. */
export function item(array, stride, index) {
  return Array.from(array.slice(stride * index, stride * (index + 1)));
}

/** Every item of a packed array. */
export function items(array, stride) {
  return Array.from({ length: array.length / stride }, (_, i) => item(array, stride, i));
}

/** (p₁ − p₀) × (p₂ − p₀) of each triangle, with its corners. */
export function triangles({ positions, indices }) {
  return items(indices, 3).map((corners) => {
    const [a, b, c] = corners.map((i) => item(positions, 3, i));
    const e = b.map((x, k) => x - a[k]),
      f = c.map((x, k) => x - a[k]);
    const cross = [e[1] * f[2] - e[2] * f[1], e[2] * f[0] - e[0] * f[2], e[0] * f[1] - e[1] * f[0]];
    return { corners, points: [a, b, c], cross };
  });
}

export const dot = (a, b) => a.reduce((sum, x, k) => sum + x * b[k], 0);
export const area = (mesh) =>
  triangles(mesh).reduce((sum, { cross }) => sum + Math.hypot(...cross) / 2, 0);

/** The directed edges that are not matched by one running the other way. A closed mesh has none. */
export function openEdges(indices) {
  const balance = new Map();
  for (const corners of items(indices, 3)) {
    corners.forEach((from, k) => {
      const to = corners[(k + 1) % 3];
      const key = `${Math.min(from, to)} ${Math.max(from, to)}`;
      balance.set(key, (balance.get(key) ?? 0) + Math.sign(to - from));
    });
  }
  return [...balance].filter(([, sum]) => sum !== 0).map(([key]) => key.split(' ').map(Number));
}

/** A cube from −1 to 1. Bit k of `splits` picks the diagonal of face k. */
export function cube(splits = 0) {
  const positions = Array.from({ length: 8 }, (_, i) =>
    [1, 2, 4].map((bit) => (i & bit ? 1 : -1)),
  ).flat();
  const faces = [
    [0, 2, 3, 1],
    [4, 5, 7, 6],
    [0, 1, 5, 4],
    [2, 6, 7, 3],
    [0, 4, 6, 2],
    [1, 3, 7, 5],
  ];
  const indices = faces.flatMap(([a, b, c, d], k) =>
    (splits >> k) & 1 ? [a, b, d, b, c, d] : [a, b, c, a, c, d],
  );
  return { positions, indices };
}

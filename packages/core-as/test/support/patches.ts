// Patches with the faults that real ones have.

import { gentlePatch } from './calls.js';
import { item, items } from './index.js';

/** The same surface with its control points turned a quarter, which moves each side to the next. */
const turned = (patch) =>
  Float32Array.from(items(patch, 3).flatMap((_, k) => item(patch, 3, 4 * (k % 4) + 3 - (k >> 2))));
export const turns = (patch) => [
  patch,
  turned(patch),
  turned(turned(patch)),
  turned(turned(turned(patch))),
];

/** Ways for a derivative to vanish: each lists control points that are moved onto others. */
export const DEGENERACIES = {
  'a collapsed edge': { 1: 0, 2: 0, 3: 0 },
  'two collapsed edges': { 1: 0, 2: 0, 3: 0, 13: 12, 14: 12, 15: 12 },
  'a doubled row': { 4: 0, 5: 1, 6: 2, 7: 3 },
  'a doubled corner': { 1: 0 },
  'a corner doubled both ways': { 1: 0, 4: 0 },
};

export function degenerate(random, moves) {
  const points = items(gentlePatch(random), 3);
  return Float32Array.from(points.flatMap((p, k) => points[moves[k] ?? k]));
}

/**
 * A sheet of 3 × 2 patches over one net, each bent by its own amount, and each turned or mirrored at random. Some
 * are flat, and some are twisted between straight edges.
 */
export function quilt(random) {
  const net = Array.from({ length: 70 }, (_, k) => [k % 10, Math.floor(k / 10), 0]);
  const cells = [0, 1, 2, 3, 4, 5].map((cell) =>
    Array.from(
      { length: 16 },
      (_, k) => net[3 * (cell % 3) + 30 * Math.floor(cell / 3) + (k % 4) + 10 * (k >> 2)],
    ),
  );
  const twist = random.pick([0, 0, 0.3]);
  for (const point of net) point[2] = twist * point[0] * point[1];
  for (const points of cells) {
    const amount = random.pick([0, 0, 0.05, 3]),
      kind = random.pick(['inside', 'across', 'anywhere']),
      profile = random.vector(4);
    points.forEach((point, k) => {
      if (kind === 'across') point[2] += amount * profile[k % 4];
      else if (kind === 'anywhere' || [5, 6, 9, 10].includes(k))
        point.forEach((_, axis) => (point[axis] += amount * random(-1, 1)));
    });
  }
  return Float32Array.from(
    cells.flatMap((points) => {
      const mirrored = points.map((_, k) => points[k ^ 3]);
      return [...random.pick(turns(random.pick([points, mirrored]).flat()))];
    }),
  );
}

/** A mesh's triangles, patch by patch: those of each fill its unit square in (u, v). */
export function trianglesByPatch({ indices, uvs }) {
  const patches = [];
  let covered = 1;
  for (const corners of items(indices, 3)) {
    const [a, b, c] = corners.map((i) => item(uvs, 2, i)),
      area = ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])) / 2;
    if (covered > 1 - 1e-9) {
      patches.push([]);
      covered = 0;
    }
    covered += area;
    patches.at(-1).push({ corners, area });
  }
  return patches;
}

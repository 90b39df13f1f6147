// Martin Newell's teapot (University of Utah, 1975). The figures are his published control points,
// stored here by their symmetry: six surfaces of revolution, and a handle and a spout in two halves.

/** A quarter circle as a cubic: its radius, how far the inner control points reach, and its height. */
type Ring = readonly [radius: number, reach: number, z: number];

/** Half a tube's cross-section: from (x0, 0, z0) out to the given y and back to (x1, 0, z1). */
type Rib = readonly [x0: number, z0: number, y: number, x1: number, z1: number];

type Point = readonly [x: number, y: number, z: number];

// Four rows make a patch, and each further three make the next one.

const BODY: readonly Ring[] = [
  [1.4, 0.784, 2.4],
  [1.3375, 0.749, 2.53125],
  [1.4375, 0.805, 2.53125],
  [1.5, 0.84, 2.4],
  [1.75, 0.98, 1.875],
  [2, 1.12, 1.35],
  [2, 1.12, 0.9],
  [2, 1.12, 0.45],
  [1.5, 0.84, 0.225],
  [1.5, 0.84, 0.15],
];

const HANDLE: readonly Rib[] = [
  [-1.6, 2.025, 0.3, -1.5, 2.25],
  [-2.3, 2.025, 0.3, -2.5, 2.25],
  [-2.7, 2.025, 0.3, -3, 2.25],
  [-2.7, 1.8, 0.3, -3, 1.8],
  [-2.7, 1.575, 0.3, -3, 1.35],
  [-2.5, 1.125, 0.3, -2.65, 0.9375],
  [-2, 0.9, 0.3, -1.9, 0.6],
];

const SPOUT: readonly Rib[] = [
  [1.7, 1.425, 0.66, 1.7, 0.6],
  [2.6, 1.425, 0.66, 3.1, 0.825],
  [2.3, 2.1, 0.25, 2.4, 2.025],
  [2.7, 2.4, 0.25, 3.3, 2.4],
  [2.8, 2.475, 0.25, 3.525, 2.49375],
  [2.9, 2.475, 0.15, 3.45, 2.5125],
  [2.8, 2.4, 0.15, 3.2, 2.4],
];

const LID: readonly Ring[] = [
  [0, 0, 3.15],
  [0.8, 0.45, 3.15],
  [0, 0, 2.85],
  [0.2, 0.112, 2.7],
  [0.4, 0.224, 2.55],
  [1.3, 0.728, 2.55],
  [1.3, 0.728, 2.4],
];

const BASE: readonly Ring[] = [
  [0, 0, 0],
  [1.425, 0.798, 0],
  [1.5, 0.84, 0.075],
  [1.5, 0.84, 0.15],
];

/**
 * Martin Newell's teapot, as published: 32 bicubic patches of 16 x y z control points, with z up.
 * It stands on z = 0, is 3.15 high, and reaches from x = −3 (handle) to 3.43 (spout).
 *
 * @example core.tessellatePatches(teapot(), { segments: 16 })
 */
export function teapot(): Float32Array {
  const points = [
    revolve(BODY, -1),
    mirror(HANDLE),
    mirror(SPOUT),
    revolve(LID, -1),
    revolve(BASE, 1),
  ];
  // Adding 0 turns the −0 that mirroring makes into 0.
  return Float32Array.from(points.flat(2), (coordinate) => coordinate + 0);
}

/** Four patches for each span of a profile, counter-clockwise from above if `turn` is 1. */
function revolve(profile: readonly Ring[], turn: 1 | -1): Point[] {
  return spans(profile).flatMap((rings) => {
    let quarter = rings.flatMap(([radius, reach, z]): Point[] => [
      [radius, 0, z],
      [radius, turn * reach, z],
      [reach, turn * radius, z],
      [0, turn * radius, z],
    ]);
    const points: Point[] = [];
    for (let i = 0; i < 4; i++) {
      points.push(...quarter);
      quarter = quarter.map(([x, y, z]): Point => [-turn * y, turn * x, z]);
    }
    return points;
  });
}

/** Two patches for each span of a tube. The second runs backwards, so that it too faces out. */
function mirror(tube: readonly Rib[]): Point[] {
  const half = (x0: number, z0: number, y: number, x1: number, z1: number): Point[] => [
    [x0, 0, z0],
    [x0, y, z0],
    [x1, y, z1],
    [x1, 0, z1],
  ];
  return spans(tube).flatMap((ribs) => [
    ...ribs.flatMap(([x0, z0, y, x1, z1]) => half(x0, z0, -y, x1, z1)),
    ...ribs.flatMap(([x0, z0, y, x1, z1]) => half(x1, z1, y, x0, z0)),
  ]);
}

function spans<T>(rows: readonly T[]): T[][] {
  return Array.from({ length: (rows.length - 1) / 3 }, (_, i) => rows.slice(3 * i, 3 * i + 4));
}

import type { SphereBase } from './types.js';

/** A regular solid on the unit sphere, as the sphere kernel takes it. */
export interface Solid {
  corners: Float32Array;
  /** Laid out as `SolidField` and `FaceField` say. */
  topology: Int32Array;
}

const solids: Partial<Record<SphereBase, Solid>> = {};

export function solidOf(base: SphereBase): Solid {
  return (solids[base] ??= describeSolid(cornersOf(base)));
}

function cornersOf(base: SphereBase): number[][] {
  const { SQRT2, sqrt } = Math;
  if (base === 'tetrahedron') {
    return [
      [0, 0, 1],
      [0, (2 * SQRT2) / 3, -1 / 3],
      [-sqrt(6) / 3, -SQRT2 / 3, -1 / 3],
      [sqrt(6) / 3, -SQRT2 / 3, -1 / 3],
    ];
  }
  if (base === 'octahedron')
    return [
      [1, 0, 0],
      [-1, 0, 0],
      [0, 1, 0],
      [0, -1, 0],
      [0, 0, 1],
      [0, 0, -1],
    ];
  // The corners of three golden rectangles, one in each coordinate plane.
  const short = sqrt((5 - sqrt(5)) / 10);
  const long = sqrt((5 + sqrt(5)) / 10);
  return [short, -short].flatMap((s) =>
    [long, -long].flatMap((l) => [
      [s, l, 0],
      [0, s, l],
      [l, 0, s],
    ]),
  );
}

/** Edges join the nearest corners, and a face is three corners that are all joined. */
function describeSolid(corners: number[][]): Solid {
  const dot = (a: number, b: number): number =>
    corners[a].reduce((sum, x, i) => sum + x * corners[b][i], 0);
  const pairs = corners.flatMap((_, b) => corners.slice(0, b).map((__, a) => [a, b]));
  const nearest = Math.max(...pairs.map(([a, b]) => dot(a, b)));
  const edges = pairs.filter(([a, b]) => dot(a, b) > nearest - 1e-9);
  const edgeOf = (from: number, to: number): number =>
    edges.findIndex(([a, b]) => a === from && b === to);

  const faces: number[][] = [];
  edges.forEach(([a, b], ab) => {
    for (let c = b + 1; c < corners.length; c++) {
      const ac = edgeOf(a, c);
      const bc = edgeOf(b, c);
      if (ac < 0 || bc < 0) continue;
      faces.push(
        volume(corners[a], corners[b], corners[c]) > 0
          ? [a, b, c, ab, ac, bc]
          : [a, c, b, ac, ab, ~bc],
      );
    }
  });
  return {
    corners: Float32Array.from(corners.flat()),
    topology: Int32Array.from([
      corners.length,
      edges.length,
      faces.length,
      ...edges.flat(),
      ...faces.flat(),
    ]),
  };
}

/** a · (b × c), which is positive if a, b, c run counter-clockwise seen from outside. */
function volume(a: number[], b: number[], c: number[]): number {
  return a.reduce(
    (sum, x, i) => sum + x * (b[(i + 1) % 3] * c[(i + 2) % 3] - b[(i + 2) % 3] * c[(i + 1) % 3]),
    0,
  );
}

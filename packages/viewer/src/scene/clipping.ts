// Sutherland and Hodgman's clipping of a triangle in clip space, before any division by w.

/** x, y, z and w of each corner. */
export type ClipTriangle = readonly number[][];

/** A corner of what is left. */
export interface ClippedCorner {
  clip: number[];
  /** Of the triangle's three corners. */
  weights: number[];
  /** The plane that made it, unless it is one of the triangle's own. */
  plane?: string;
}

/** Each keeps the points where w + sign · coordinate ≥ 0. */
const PLANES: readonly [name: string, axis: number, sign: number][] = [
  ['near', 2, 1],
  ['far', 2, -1],
  ['left', 0, 1],
  ['right', 0, -1],
  ['bottom', 1, 1],
  ['top', 1, -1],
];

export function blend(values: readonly ArrayLike<number>[], weights: readonly number[]): number[] {
  return Array.from(values[0], (_, k) =>
    weights.reduce((sum, weight, i) => sum + weight * values[i][k], 0),
  );
}

/** Up to nine corners in the triangle's own order, or none. */
export function clipTriangle(triangle: ClipTriangle): ClippedCorner[] {
  let polygon = triangle.map((clip, i): ClippedCorner => ({ clip, weights: [0, 0, 0].with(i, 1) }));
  for (const [plane, axis, sign] of PLANES) {
    polygon = polygon.flatMap((from, i, all) => {
      const to = all[(i + 1) % all.length],
        [here, there] = [from, to].map(({ clip }) => clip[3] + sign * clip[axis]),
        kept = here >= 0 ? [from] : [];
      if (!(here * there < 0)) return kept;
      const t = here / (here - there),
        between = (key: 'clip' | 'weights'): number[] => blend([from[key], to[key]], [1 - t, t]);
      return [...kept, { clip: between('clip'), weights: between('weights'), plane }];
    });
  }
  return polygon.length < 3 ? [] : polygon;
}

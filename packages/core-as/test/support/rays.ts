import { expect } from 'vitest';

export const SQUARE = {
  positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0],
  indices: [0, 1, 2, 2, 1, 3],
};

/** From around a box of this reach, through it. */
export function randomRays(random, count, reach) {
  const origins = random.floats(3 * count, -2 * reach, 2 * reach);
  return { origins, directions: origins.map((value) => random(-reach, reach) - value) };
}

/** Both queries, which must agree, as plain arrays. */
export const casterOn =
  (core) =>
  ({ positions, indices }, rays) => {
    const bvh = core.buildBvh(positions, indices),
      hits = core.intersectRays(bvh, rays);
    expect([...core.occludedRays(bvh, rays)]).toEqual(
      [...hits.triangles].map((triangle) => Number(triangle >= 0)),
    );
    core.free(bvh);
    return {
      distances: [...hits.distances],
      triangles: [...hits.triangles],
      barycentrics: [...hits.barycentrics].map((value) => value + 0),
    };
  };

import { mat4 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { exactCrossings } from '../support/exact-rays.js';
import { cube, expectClose, forAll, item, items, onEachBackend } from '../support/index.js';
import { randomRays, SQUARE } from '../support/rays.js';
import { at } from '../support/scenes.js';

const DOWN = { origins: [0.25, 0.25, 0], directions: [0, 0, -1] };
const unindexed = ({ positions, indices }) =>
  Array.from(indices).flatMap((i) => item(positions, 3, i));
const countsOf = ({ offsets }, rays) =>
  Array.from({ length: rays }, (_, i) => offsets[i + 1] - offsets[i]);
/** A triangle at each of these heights. */
const layers = (heights) => heights.flatMap((z) => [0, 0, z, 1, 0, z, 0, 1, z]);

onEachBackend('intersectRaysAll', (core) => {
  it('lists what exact arithmetic does, nearest first', () =>
    forAll((random) => {
      const positions = random.floats(9 * random.pick([1, 7, 60])),
        rays = {
          ...randomRays(random, 12, 1),
          near: random.pick([0, -Infinity, 0.7]),
          far: random.pick([Infinity, 1.2]),
        },
        hits = core.intersectRaysAll(core.buildBvh(positions, null), rays);
      expect(Object.keys(hits)).toEqual(['offsets', 'distances', 'triangles', 'barycentrics']);
      exactCrossings(positions, rays).forEach((crossings, i) => {
        const wanted = crossings
          .map((crossing, triangle) => ({ ...crossing, triangle }))
          .filter(({ t, weights }) => t >= rays.near && t < rays.far && Math.min(...weights) >= 0)
          .sort((a, b) => a.t - b.t);
        const [first, end] = hits.offsets.subarray(i);
        expect([...hits.triangles.subarray(first, end)]).toEqual(
          wanted.map(({ triangle }) => triangle),
        );
        expectClose(
          hits.distances.slice(first, end),
          wanted.map(({ t }) => t),
          1e-6,
        );
        expectClose(
          hits.barycentrics.slice(2 * first, 2 * end),
          wanted.flatMap(({ weights }) => weights.slice(1)),
          1e-6,
        );
      });
    }));

  it('counts an edge or a vertex once, with indices or without, and in each instance', () => {
    // Through the middle of a convex solid, towards each of its vertices and the middle of each edge.
    for (const solid of [cube(), cube(21), core.sphere({ level: 2 })]) {
      const corners = items(unindexed(solid), 3),
        middles = corners.map((corner, i) =>
          corner.map((x, k) => x + corners[i - (i % 3) + ((i + 1) % 3)][k]),
        ),
        directions = [...corners, ...middles].flat(),
        count = directions.length / 3,
        rays = { origins: [0, 0, 0], directions, near: -9 };
      for (const bvh of [
        core.buildBvh(solid.positions, solid.indices),
        core.buildBvh(unindexed(solid), null),
      ]) {
        const scene = core.buildScene(
          [bvh],
          [...mat4.identity(), ...mat4.identity(), ...mat4.scaling([-2, 2, 2])],
        );
        expect(new Set(countsOf(core.intersectRaysAll(bvh, rays), count))).toEqual(new Set([2]));
        expect(new Set(countsOf(core.intersectRaysAll(scene, rays), count))).toEqual(new Set([6]));
      }
    }
  });

  it('counts each of two sheets that are too close for their distances to differ', () => {
    const sheets = [0, 1e-9].flatMap((z) => unindexed(SQUARE).map((x, i) => (i % 3 === 2 ? z : x))),
      hits = core.intersectRaysAll(core.buildBvh(sheets, null), {
        ...DOWN,
        origins: [0.5, 0.5, 1, 0.25, 0.25, 1],
      });
    expect([[...hits.offsets], [...hits.triangles]]).toEqual([
      [0, 2, 4],
      [0, 2, 0, 2],
    ]);
  });

  it('sorts thousands of hits of one ray, and lists those of a ray that has none', () => {
    const heights = Array.from({ length: 5000 }, (_, i) => -((i * 7919) % 2500)),
      origins = [9, 9, 0, ...DOWN.origins, NaN, 0, 0, ...DOWN.origins, 9, 9, 0],
      hits = core.intersectRaysAll(core.buildBvh(layers(heights), null), { ...DOWN, origins }),
      wanted = [...heights.keys()].sort((a, b) => heights[b] - heights[a]);
    expect([...hits.offsets]).toEqual([0, 0, 5000, 5000, 10_000, 10_000]);
    expect([...hits.triangles]).toEqual([...wanted, ...wanted]);
  });

  it('reuses the arrays of out, and replaces those that are too short', () => {
    const scene = core.buildScene(
        [core.buildBvh(layers([-1, -2]), null)],
        at([0, 0, 0], [0, 0, -5]),
      ),
      triangles = core.alloc(Int32Array, 9).fill(7),
      out = { triangles, distances: new Float32Array(1) };
    expect(core.intersectRaysAll(scene, DOWN, out)).toBe(out);
    expect([[...out.distances], [...out.instances], [...triangles.subarray(0, 5)]]).toEqual([
      [1, 2, 6, 7],
      [0, 0, 1, 1],
      [0, 1, 0, 1, 7],
    ]);
    const before = { ...out };
    core.intersectRaysAll(scene, { ...DOWN, far: 3 }, out);
    for (const name in out) expect(out[name]).toBe(before[name]);
    expect([...out.offsets]).toEqual([0, 2]);
    expect([...core.intersectRaysAll(scene, { origins: [], directions: [] }).offsets]).toEqual([0]);
  });

  it('refuses wrong calls, and writes nothing', () => {
    const bvh = core.buildBvh(layers([-1]), null),
      origins = Float32Array.from(DOWN.origins),
      out = { offsets: new Uint32Array(2), triangles: new Uint32Array(1) };
    expect(() => core.intersectRaysAll(bvh, DOWN, out)).toThrow(
      'out.triangles must be a Int32Array of any length',
    );
    expect(() => core.intersectRaysAll(bvh, { ...DOWN, origins }, { distances: origins })).toThrow(
      'out must not overlap origins',
    );
    expect(() => core.intersectRaysAll(bvh, { ...DOWN, side: 'in' })).toThrow(
      'intersectRaysAll: side must be one of',
    );
    expect(out).toEqual({ offsets: new Uint32Array(2), triangles: new Uint32Array(1) });
  });
});

import { createCore } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { forAll, onEachBackend, randomSource } from '../support/index.js';
import { randomRays, SQUARE } from '../support/rays.js';

const DOWN = { origins: [0.25, 0.25, 9], directions: [0, 0, -1] };
const raised = (height) => SQUARE.positions.map((x, i) => (i % 3 === 2 ? height : x));

function expectAsNew(core, bvh, positions, indices, rays) {
  const fresh = core.buildBvh(positions, indices);
  expect(core.intersectRays(bvh, rays)).toEqual(core.intersectRays(fresh, rays));
  expect(core.occludedRays(bvh, rays)).toEqual(core.occludedRays(fresh, rays));
  expect(core.closestPoints(bvh, rays.origins)).toEqual(core.closestPoints(fresh, rays.origins));
  core.free(fresh);
}

onEachBackend('refitBvh', (core) => {
  it.each([
    ['elsewhere', raised(-5)],
    ['a point', Array(12).fill(0)],
    ['NaN', raised(NaN)],
    ['endless', raised(Infinity)],
  ])('moves triangles that were %s', (_, before) => {
    const bvh = core.buildBvh(before, SQUARE.indices);
    expect(core.refitBvh(bvh, raised(2))).toBe(bvh);
    expect([...core.intersectRays(bvh, DOWN).distances]).toEqual([7]);
  });

  it('answers as a new tree does, whatever becomes of the vertices', () =>
    forAll((random) => {
      const count = random.pick([1, 4, 5, 17, 300]),
        indices = Array.from({ length: 3 * count }, () => random.integer(2 * count + 1));
      const odd = () => random.pick([0, NaN, Infinity, -Infinity, 1e-30, -1e-30, 1e9]);
      const place = () => random.floats(6 * count + 3).map((x) => (random() < 0.03 ? odd() : x));
      const bvh = core.buildBvh(place(), indices),
        positions = place();
      core.refitBvh(core.refitBvh(bvh, place()), positions);
      expectAsNew(core, bvh, positions, indices, randomRays(random, 50, 1));
      core.free(bvh);
    }));

  it('refits a tree that is larger than the heap', () => {
    const small = createCore({ backend: core.backend, heapBytes: 2 ** 20 }),
      { positions, indices } = core.sphere({ level: 6 });
    const bvh = small.buildBvh(positions, indices),
      moved = positions.map((x, i) => (i % 3 ? x : 2 * x + 1));
    small.refitBvh(bvh, moved);
    const along = { origins: [9, 0, 0], directions: [-1, 0, 0] };
    expect(small.intersectRays(bvh, along).distances[0]).toBeCloseTo(6, 2);
    expectAsNew(small, bvh, moved, indices, randomRays(randomSource(1), 500, 2));
  });

  it('refuses another count of vertices, and leaves the tree as it was', () => {
    const bvh = core.buildBvh(SQUARE.positions, SQUARE.indices);
    expect(() => core.refitBvh(bvh, raised(2).slice(3))).toThrow(
      'refitBvh: positions must have length 12, 3 for each of the 4 vertices',
    );
    expect([...core.intersectRays(bvh, DOWN).distances]).toEqual([9]);
    core.free(bvh);
    expect(() => core.refitBvh(bvh, raised(2))).toThrow('and not freed');
  });
});

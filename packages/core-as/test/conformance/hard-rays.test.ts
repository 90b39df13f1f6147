// Rays at geometry that f32 alone gets wrong.

import { vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { exactCrossings } from '../support/exact-rays.js';
import { expectClose, forAll, item, items, onEachBackend, randomSource } from '../support/index.js';
import { casterOn } from '../support/rays.js';

const around = (random, centre, size) => centre.map((x) => x + random(-size, size));
const smallWhole = (random) => [0, 0, 0].map(() => random.integer(33) - 16);
const combine = (a, e, f, v, w) => a.map((x, k) => x + v * e[k] + w * f[k]);

/** Each makes a triangle, and the origin of a ray at it. */
const SCENES = {
  thin: (random) => () => {
    const [a, b] = [0, 0].map(() => random.vector(3, -500, 500));
    const c = around(random, vec3.lerp(a, b, random(), []), 10 ** random(-5, -1));
    return { corners: [a, b, c], origin: around(random, c, random.pick([1, 1000])) };
  },
  huge: (random) => () => {
    const size = 10 ** random(0, 12),
      [a, b] = [0, 0].map(() => random.vector(3, -size, size));
    return { corners: [a, b, a.map((x, k) => -x - b[k])], origin: random.vector(3) };
  },
  coplanar(random) {
    const [a, e, f] = [0, 0, 0].map(() => smallWhole(random));
    const inPlane = () => combine(a, e, f, ...smallWhole(random));
    return () => ({
      corners: [inPlane(), inPlane(), inPlane()],
      origin: around(random, inPlane(), random.pick([0, 0, 1e-4, 1])),
    });
  },
  'far off'(random) {
    const size = 10 ** random(3, 7),
      centre = random.vector(3, -size, size);
    return () => ({
      corners: [0, 0, 0].map(() => around(random, centre, 3)),
      origin: random.pick([[0, 0, 0], around(random, centre, 9)]),
    });
  },
  'of any scale'(random) {
    const size = 10 ** random(-30, 30);
    return () => ({
      corners: [0, 0, 0].map(() => random.vector(3, -size, size)),
      origin: random.vector(3, -size, size),
    });
  },
};

/** Rays at corners, at the middles of edges, and at the insides. */
function sceneOf(random, next) {
  const shots = Array.from({ length: 24 }, next);
  const directions = shots.flatMap(({ corners: [a, b, c], origin }) => {
    const weights = random.pick([
      [0, 0],
      [0.5, 0],
      [0.5, 0.5],
      [0.25, 0.25],
      [random(0, 0.5), random(0, 0.5)],
    ]);
    const [e, f] = [b, c].map((corner) => vec3.subtract(corner, a, []));
    return vec3.subtract(combine(a, e, f, ...weights), origin, []);
  });
  return {
    positions: Float32Array.from(shots.flatMap(({ corners }) => corners.flat())),
    rays: {
      origins: Float32Array.from(shots.flatMap(({ origin }) => origin)),
      directions: Float32Array.from(directions),
      near: random.pick([0, 0.5, -2]),
      far: random.pick([Infinity, 1.5]),
      side: random.pick(['both', 'both', 'front', 'back']),
    },
  };
}

onEachBackend('hard rays', (core) => {
  const cast = casterOn(core);

  it.each(Object.keys(SCENES))('agree with exact arithmetic on triangles that are %s', (kind) => {
    let hitCount = 0;
    forAll((random) => {
      const { positions, rays } = sceneOf(random, SCENES[kind](random)),
        { near, far, side } = rays;
      const { distances, triangles, barycentrics } = cast({ positions, indices: null }, rays);
      const counts = (crossing) =>
        crossing?.t >= near && crossing.t < far && (side === 'both' || side === crossing.side);
      exactCrossings(positions, rays).forEach((crossings, i) => {
        const real = crossings.filter((each) => counts(each) && Math.min(...each.weights) >= 0),
          nearest = Math.min(...real.map(({ t }) => t));
        expect(distances[i]).toBeLessThanOrEqual(nearest + 2e-7 * Math.abs(nearest));
        if (triangles[i] < 0) return;
        hitCount++;
        const { t, weights } = crossings[triangles[i]];
        expect(counts({ ...crossings[triangles[i]], t: distances[i] })).toBe(true);
        expectClose([distances[i]], [t], 2e-7 * Math.abs(t));
        expect(Math.min(...weights)).toBeGreaterThan(-1e-6);
        expectClose(item(barycentrics, 2, i), weights.slice(1), 2e-6);
      });
    });
    expect(hitCount).toBeGreaterThan(200);
  });

  it('miss a tilted triangle in whose plane they lie', () => {
    const mesh = { positions: [6, 9, -15, 0, -9, 9, -5, -5, 10], indices: null };
    const rays = { origins: [-5, 7, -2], directions: [-9, 3, 6, 11, 2, -13, 5, -7, 2] };
    expect(cast(mesh, rays).triangles).toEqual([-1, -1, -1]);
  });

  it('reach a sliver when they should', () => {
    const w = 1 / 64,
      positions = [-300, -100, 400, 300, 100, -400, 300 + w, 100 - w, -400];
    const directions = [-3 / 4, -7 / 16, -5 / 16],
      [a, b, c] = items(positions, 3);
    const origins = [1, 2, 3, 4, 5, 6, 7].flatMap((n) =>
      a.map((x, k) => x + (n / 16) * (b[k] + c[k] - 2 * x) - directions[k]),
    );
    expect(cast({ positions, indices: null }, { origins, directions }).distances).toEqual(
      Array(7).fill(1),
    );
  });

  it('are not shadowed by the wide ground that they leave', () => {
    const random = randomSource(1),
      positions = [-5000, 0, -5000, 5000, 0, -5000, -5000, 0, 5000, 5000, 0, 5000];
    const rays = {
      origins: random.floats(3000, -50, 50).map((x, i) => (i % 3 === 1 ? 0 : x)),
      directions: random.floats(3000).map((x, i) => (i % 3 === 1 ? Math.abs(x) : x)),
    };
    const shadowed = (near) =>
      cast({ positions, indices: [0, 2, 1, 1, 2, 3] }, { ...rays, near }).triangles.filter(
        (triangle) => triangle >= 0,
      ).length;
    expect([shadowed(0), shadowed(1e-4)]).toEqual([1000, 0]);
  });

  it('find the corners of a closed mesh behind them', () => {
    const ball = core.sphere({ level: 3, base: 'octahedron' });
    const rays = {
      origins: [0, 0, 0],
      directions: ball.positions.map((x) => -x),
      near: -2,
      far: 0,
    };
    const { distances } = cast(ball, rays);
    expect(distances).toEqual(distances.map(() => -1));
  });
});

// Clipping, coverage and weights against closed forms. pixel.slow.test.ts holds the colours to the GPU's.

import { createCore, mat4, vec3, vec4 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectClose, forAll, items } from '../../math-ts/test/support.js';
import { blend, clipTriangle } from '../dist/scene/clipping.js';
import { coverageAt } from '../dist/scene/coverage.js';
import { pixelAt, probeOf } from '../dist/scene/pixel-journey.js';
import { trianglesNear } from '../dist/scene/triangles-near.js';
import { DEFAULT_STATE } from '../dist/state/schema.js';
import { Store } from '../dist/state/store.js';
import { stageOf } from './stages.js';

const LENS = mat4.frustum(-1, 1, -1, 1, 1, 5, []);
const toClip = (points) => points.map((point) => vec4.transformMat4([...point, 1], LENS, []));
const randomTriangle = (random) =>
  [0, 1, 2].map(() => [random(-4, 4), random(-4, 4), random(-7, 2)]);

it('cuts a corner that is behind the eye where its edges cross the near plane', () => {
  const points = [
      [0, 0, 1],
      [1, 0, -3],
      [0, 1, -3],
    ],
    polygon = clipTriangle(toClip(points));
  expect(polygon.map(({ plane }) => plane)).toEqual(['near', undefined, undefined, 'near']);
  expectClose(
    polygon.flatMap(({ weights }) => blend(points, weights)),
    [0.5, 0, -1, 1, 0, -3, 0, 1, -3, 0, 0.5, -1],
    1e-12,
  );
  expect(clipTriangle(toClip(points.map(([x, y]) => [x, y, -6])))).toEqual([]);
});

it('leaves a polygon of the area that is covered between the planes', () => {
  forAll((random) => {
    const clip = toClip(randomTriangle(random)),
      corners = clipTriangle(clip).map(({ clip: [x, y, , w] }) => [x / w, y / w]),
      area = corners.reduce(
        (sum, [x, y], i) => sum + (corners.at(i - 1)[0] * y - x * corners.at(i - 1)[1]) / 2,
        0,
      );
    let covered = 0;
    for (let i = 0; i < 40 * 40; i++) {
      const { depth } =
        coverageAt(clip, (i % 40) / 20 - 0.975, Math.floor(i / 40) / 20 - 0.975) ?? {};
      if (depth >= 0 && depth <= 1) covered += 1 / 400;
    }
    expect(Math.abs(Math.abs(area) - covered)).toBeLessThan(0.06);
  });
});

it("weighs the corners to the point on the pixel's ray when corrected, and to the pixel on the screen when not", () => {
  forAll((random) => {
    const points = randomTriangle(random),
      [a, b] = [random(0.05, 0.45), random(0.05, 0.45)],
      weights = [a, b, 1 - a - b],
      [x, y, z] = blend(points, weights),
      clip = toClip(points),
      coverage = coverageAt(clip, x / -z, y / -z);
    expect(coverage === undefined).toBe(z > 0);
    if (!coverage) return;
    expectClose(coverage.corrected, weights, 1e-9);
    expectClose(
      blend(
        clip.map((corner) => vec3.scale(corner, 1 / corner[3], [])),
        coverage.onScreen,
      ),
      [x / -z, y / -z, 1.5 + 2.5 / z],
      1e-8,
    );
    expect(coverage.depth).toBeCloseTo(1.25 + 1.25 / z, 6);
  });
});

it('gives a centre on a shared edge or corner to exactly one triangle', () => {
  const rim = [
      [2, 0],
      [2, 2],
      [0, 2],
      [-2, 2],
      [-2, 0],
      [-2, -2],
      [0, -2],
      [2, -2],
    ],
    fan = rim.map((corner, i) => [[0, 0], corner, rim.at(i - 1)].map(([x, y]) => [x, y, 0, 1]));
  for (const x of [-1, 0, 1])
    for (const y of [-1, 0, 1])
      expect(fan.filter((triangle) => coverageAt(triangle, x, y))).toHaveLength(1);
});

it('names every pixel so that six digits find it again', () => {
  forAll((random) => {
    const viewport = [0, 0, 200 + random.integer(5000), 200 + random.integer(3000)],
      [x, y] = viewport.slice(2).map((size) => random.integer(size)),
      store = new Store(DEFAULT_STATE);
    store.adjust({ inspect: { pixel: { on: true, ...pixelAt(x, y, viewport) } } });
    expect(probeOf(store.state, viewport)).toEqual({ x, y, side: 0 });
  });
});

it.each([
  [{}, ['won', 'hidden']],
  [{ backFaces: 'culled' }, ['won', 'culled']],
  [{ backFaces: 'culled', transform: { scale: [-1, 1, 1] } }, ['won', 'culled']],
  [{ camera: { near: 10 } }, ['clipped', 'won']],
  [{ material: { opacity: 0.5 } }, ['blended', 'blended']],
])('lists the two faces of a cube under a pixel, with %j', (change, fates) => {
  const { stage, show } = stageOf(createCore());
  show({ scene: 'cube', camera: { eye: [0, 0, 10] }, inspect: { pixel: { on: true, x: 0.1 } } });
  show(change);
  const { surfaces } = stage.pixelJourney,
    { near, far } = stage.state.camera;
  expect(surfaces.map(({ fate }) => fate)).toEqual(fates);
  expectClose(
    surfaces.map(({ depth }) => depth),
    [8.425, 11.575].map((distance) => (far * (distance - near)) / (distance * (far - near))),
    1e-6,
  );
});

it('lays the checker on a patch alike, whether it is a grid or subdivided', () => {
  const { stage, show } = stageOf(createCore());
  const [grid, subdivided] = ['grid', 'subdivision'].map((method) => {
    show({
      scene: 'patch',
      overlays: { checker: true },
      patch: { method, segments: 8, levels: 3 },
    });
    const [{ mesh, maps }] = stage.pipeline.parts,
      points = items(mesh.positions.slice(), 3);
    return items(maps.uvs, 4).map((uv, i) => [uv.join(), points[i]]);
  });
  const places = new Map(grid);
  for (const [uv, point] of subdivided) expectClose(point, places.get(uv), 1e-6);
});

it('looks at few triangles for a pixel, wherever the near plane and the eye are', () => {
  const { stage, show } = stageOf(createCore());
  for (const camera of [{ near: 15 }, { near: 0.1, eye: [0, 0, 1] }]) {
    show({ camera });
    const { length } = trianglesNear(
      stage.pipeline.parts[0],
      stage.transforms.mvp,
      stage.views[0].viewport,
      210,
      140,
    );
    expect(length).toBeGreaterThan(0);
    expect(length).toBeLessThan(50);
  }
});

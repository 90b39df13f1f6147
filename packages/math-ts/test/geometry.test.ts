import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  bounds,
  creaseNormals,
  flatShade,
  parametricSurface,
  segmentsForTolerance,
  teapot,
  uvSphere,
  weld,
} from '@eyespace/math-ts';
import { describe, expect, it } from 'vitest';
import {
  area,
  cube,
  dot,
  expectAccurate,
  expectClose,
  item,
  items,
  openEdges,
  triangles,
} from './support.js';

const { MODELS_DIR } = process.env;

describe('teapot', () => {
  it.runIf(MODELS_DIR)("equals Newell's file in all 512 positions", () => {
    const numbers = readFileSync(join(MODELS_DIR, 'patches/newell/teapot'), 'utf8')
      .trim()
      .split(/[\s,]+/)
      .map(Number);
    const points = items(numbers.slice(514), 3);
    expectClose(
      teapot(),
      Float32Array.from(numbers.slice(1, 513).flatMap((index) => points[index - 1])),
      0,
    );
  });

  it('has 32 patches, z up, in a new array each time', () => {
    teapot().fill(0);
    const { min, max } = bounds(teapot());
    expect(teapot()).toHaveLength(32 * 48);
    expectAccurate([...min, ...max], [-3, -2, 0, 3.525, 2, 3.15]);
  });
});

describe('parametricSurface', () => {
  const onSphere = (u, v) => [
    Math.sin(Math.PI * v) * Math.cos(2 * Math.PI * u),
    Math.sin(Math.PI * v) * Math.sin(2 * Math.PI * u),
    -Math.cos(Math.PI * v),
  ];

  it('samples the surface and its normals, with a reused array too', () => {
    const point = [0, 0, 0];
    const mesh = parametricSurface((u, v) => Object.assign(point, [u, v, u * u * v]), {
      segments: [4, 3],
      uvs: true,
    });
    const uvs = items(mesh.uvs, 2);
    expect(uvs).toHaveLength(20);
    expectAccurate(
      mesh.positions,
      uvs.flatMap(([u, v]) => [u, v, u * u * v]),
    );
    expectAccurate(
      mesh.normals,
      uvs.flatMap(([u, v]) => [-2 * u * v, -u * u, 1].map((x, _, n) => x / Math.hypot(...n))),
    );
    expect(triangles(mesh).map(({ cross }) => cross[2] > 0)).toEqual(Array(24).fill(true));
  });

  it('has normals at poles', () => {
    const mesh = parametricSurface(onSphere, { segments: 8 });
    expectClose(mesh.normals, mesh.positions, 1e-3);
  });

  it('refuses wrong arguments', () => {
    expect(() => parametricSurface(onSphere, { segments: 1e5 })).toThrow(RangeError);
    expect(() => parametricSurface(() => 1, { segments: 1 })).toThrow('an array of 3 numbers');
  });
});

it('uvSphere is wound outward, has area 4π, and welds shut', () => {
  const mesh = uvSphere({ slices: 128, stacks: 64, uvs: true });
  expect(triangles(mesh).every(({ points, cross }) => dot(points[0], cross) > 0)).toBe(true);
  expect(area(mesh)).toBeCloseTo(4 * Math.PI, 1);
  expect(item(mesh.uvs, 2, 129 * 32 + 32)).toEqual([0.25, 0.5]);
  expectAccurate(item(mesh.positions, 3, 129 * 32 + 32), [1, 0, 0]);
  const closed = weld(mesh);
  expect(closed.positions).toHaveLength(3 * (128 * 63 + 2));
  expect(openEdges(closed.indices)).toEqual([]);
  expect(() => uvSphere({ slices: 2 })).toThrow(RangeError);
});

describe('weld', () => {
  it('merges equal positions, −0 among them, and drops collapsed triangles', () => {
    const mesh = weld({
      positions: [0, 0, 0, 1, 0, 0, 0, 1, 0, -0, 0, 0],
      indices: [3, 1, 2, 0, 3, 1],
    });
    expect([...mesh.indices, ...mesh.sources]).toEqual([0, 1, 2, 0, 1, 2]);
    expectAccurate(mesh.normals, [0, 0, 1, 0, 0, 1, 0, 0, 1]);
  });

  it('refuses an index out of range', () => {
    expect(() => weld({ positions: [0, 0, 0], indices: [0, 0, 1] })).toThrow('weld: indices[2]');
  });
});

describe('flatShade and creaseNormals', () => {
  const expectFlat = (mesh) =>
    triangles(mesh).forEach(({ corners, cross }) =>
      corners.forEach((i) =>
        expectAccurate(
          item(mesh.normals, 3, i),
          cross.map((x) => x / 4),
        ),
      ),
    );

  it("give a cube its faces' normals", () => {
    expect(
      [flatShade(cube()), creaseNormals(cube(9)), creaseNormals(cube(), 0)].map(
        (mesh) => (expectFlat(mesh), mesh.sources.length),
      ),
    ).toEqual([36, 24, 24]);
  });

  it('smooth across edges gentler than the angle, shared vertices or not', () => {
    for (const input of [cube(5), flatShade(cube(5))]) {
      const mesh = creaseNormals(input, 2);
      expectAccurate(
        mesh.normals,
        mesh.positions.map((x) => x / Math.sqrt(3)),
      );
    }
  });

  it('cope with a vertex in 200,000 triangles', () => {
    const n = 200_000;
    const rim = Array.from({ length: n }, (_, i) => [
      Math.cos((2 * Math.PI * i) / n),
      Math.sin((2 * Math.PI * i) / n),
      -0.1,
    ]);
    const mesh = creaseNormals({
      positions: [[0, 0, 0], ...rim].flat(),
      indices: rim.flatMap((_, i) => [0, i + 1, ((i + 1) % n) + 1]),
    });
    expectClose(item(mesh.normals, 3, mesh.indices[0]), [0, 0, 1], 1e-4);
  });

  it('carry uvs over', () => {
    const sphere = uvSphere({ slices: 4, stacks: 2, uvs: true });
    const mesh = creaseNormals(sphere);
    expect(items(mesh.uvs, 2)).toEqual(
      Array.from(mesh.sources, (source) => item(sphere.uvs, 2, source)),
    );
  });
});

it('bounds holds the finite points', () => {
  expect(bounds([1, 0, 0, NaN, 9, 9, 7, 8, 0, Infinity, 0, 0])).toEqual({
    min: [1, 0, 0],
    max: [7, 8, 0],
    center: [4, 4, 0],
    radius: 5,
  });
  expect(bounds([]).radius).toBe(0);
});

it('segmentsForTolerance is exact for a parabola, and refuses a distance of 0', () => {
  // z = u², whose chords of length 1/n miss it by 1/4n².
  const patch = Array.from({ length: 16 }, (_, k) => [
    k % 4,
    k >> 2,
    [0, 0, 1 / 3, 1][k % 4],
  ]).flat();
  expect([1.001, 0.999].map((margin) => segmentsForTolerance(patch, margin / 400))).toEqual([
    10, 11,
  ]);
  expect(() => segmentsForTolerance(patch, 0)).toThrow(RangeError);
});

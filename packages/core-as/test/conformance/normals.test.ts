import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { batchCalls } from '../support/calls.js';
import {
  cube,
  expectAccurate,
  expectClose,
  forAll,
  item,
  items,
  onEachBackend,
  triangles,
} from '../support/index.js';

const WEIGHTINGS = ['angle', 'area', 'uniform'];
const unit = (v) => new Vector3(...v).normalize().toArray();

function weighedNormals(mesh, weigh) {
  const sums = Array.from({ length: mesh.positions.length / 3 }, () => new Vector3());
  for (const { corners, points, cross } of triangles(mesh)) {
    corners.forEach((vertex, k) => {
      const edge = (to) => new Vector3(...points[to % 3]).sub(new Vector3(...points[k]));
      sums[vertex].addScaledVector(new Vector3(...unit(cross)), weigh(edge(k + 1), edge(k + 2)));
    });
  }
  return sums.flatMap((sum) => sum.normalize().toArray());
}

onEachBackend('mesh normals', (core) => {
  it("match the definitions, and three's for area", () => {
    forAll((random) => {
      const [positions, indices] = batchCalls.faceNormals(random, 1 + random.integer(150));
      const mesh = { positions, indices };
      const geometry = new BufferGeometry().setAttribute(
        'position',
        new BufferAttribute(positions, 3),
      );
      geometry.setIndex(new BufferAttribute(indices, 1)).computeVertexNormals();
      expectAccurate(
        core.faceNormals(positions, indices),
        triangles(mesh).flatMap(({ cross }) => unit(cross)),
      );
      expectAccurate(
        core.vertexNormals(positions, indices, { weighting: 'area' }),
        geometry.attributes.normal.array,
      );
      expectAccurate(
        core.vertexNormals(positions, indices, { weighting: 'uniform' }),
        weighedNormals(mesh, () => 1),
      );
      expectAccurate(
        core.vertexNormals(positions, indices),
        weighedNormals(mesh, (e, f) => e.angleTo(f)),
      );
    });
  });

  it('weigh obtuse and thin triangles by their angles', () => {
    const mesh = {
      positions: [0, 0, 0, 1, 0, 0, -1, 0.25, 0, 1, 0.0625, 0.125],
      indices: [0, 1, 2, 0, 1, 3],
    };
    expectAccurate(
      core.vertexNormals(mesh.positions, mesh.indices),
      weighedNormals(mesh, (e, f) => e.angleTo(f)),
    );
  });

  it("lie along a cube's diagonals however its faces are split", () => {
    for (let splits = 0; splits < 64; splits++) {
      const { positions, indices } = cube(splits);
      expectAccurate(
        core.vertexNormals(positions, indices),
        positions.map((x) => x / Math.sqrt(3)),
      );
    }
  });

  it.each([1e-30, 1e-12, 1e12, 1e30])('are the same at scale %d', (scale) => {
    const { positions, indices } = cube(21);
    const scaled = positions.map((x) => x * scale);
    expectAccurate(core.faceNormals(scaled, indices), core.faceNormals(positions, indices));
    for (const weighting of WEIGHTINGS) {
      expectAccurate(
        core.vertexNormals(scaled, indices, { weighting }),
        core.vertexNormals(positions, indices, { weighting }),
      );
    }
  });

  it.each(WEIGHTINGS)(
    'by %s ignore triangles with no area, and are zero for an unused vertex',
    (weighting) => {
      const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 2, 0, 0, 5, 5, 5];
      const indices = [0, 1, 2, 0, 1, 3, 1, 1, 2, 3, 3, 3];
      expectClose(
        core.vertexNormals(positions, indices, { weighting }),
        [0, 0, 1, 0, 0, 1, 0, 0, 1, 0, 0, 0, 0, 0, 0],
        1e-6,
      );
      expectClose(core.faceNormals(positions, indices), [0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 0], 1e-6);
    },
  );

  /** The first triangle's normal, as every call and every choice of the first corner gives it. */
  const everyNormalOf = (positions) =>
    [0, 1, 2].flatMap((first) => {
      const indices = [first, (first + 1) % 3, (first + 2) % 3];
      return [
        item(core.faceNormals(positions, indices), 3, 0),
        ...WEIGHTINGS.flatMap((weighting) =>
          items(core.vertexNormals(positions, indices, { weighting }), 3).slice(0, 3),
        ),
      ];
    });

  it.each([
    ['a needle', [0, 0, 0, 1000, 0, 0, 1000, 1e-4, 0], [0, 0, 1]],
    ['a needle far off', [1e3, 1e3, 0, 2e3, 1e3, 0, 2e3, 1000.0001, 0], [0, 0, 1]],
    ['a blunt sliver', [0, 0, 0, 1000, 0, 0, 500, 1e-5, 0], [0, 0, 1]],
    ['a needle 1e30 long', [1, 1, 0, 1e30, 1e30, 0, 1, 2, 0], [0, 0, 1]],
    [
      'one step of f32 across',
      [1e6, 1e6, 0, 1e6 + 1 / 16, 1e6, 0, 1e6, 1e6 + 1 / 16, 0],
      [0, 0, 1],
    ],
    ['a millimetre, beside 3.4e38', [0, 0, 0, 1e-3, 0, 0, 0, 1e-3, 0, 3.4e38, 0, 0], [0, 0, 1]],
    ['all of f32 across', [-3e38, 0, 0, 3e38, 0, 0, 0, 3e38, 0], [0, 0, 1]],
    ['a line but for rounding', [0, 0, 0, 0.1, 0.2, 0.7, 0.3, 0.6, 2.1], [0, 0, 0]],
  ])('of %s do not depend on the first corner', (_, positions, expected) => {
    for (const normal of everyNormalOf(positions)) expectClose(normal, expected, 1e-6);
  });

  it('are accurate for tilted slivers of any size', () =>
    forAll((random) => {
      const scale = 10 ** random(-25, 25),
        [a, b] = [random.vector(3), random.vector(3)],
        [along, width] = [random.pick([0, 0.4, 1]), 10 ** random(-5, -1)],
        aside = random.unit(3);
      const c = a.map((x, k) => x + along * (b[k] - x) + width * aside[k]);
      const positions = Float32Array.from([...a, ...b, ...c], (x) => x * scale);
      const [{ cross }] = triangles({ positions, indices: [0, 1, 2] });
      for (const normal of everyNormalOf(positions)) expectClose(normal, unit(cross), 1e-5);
    }));

  it.each(WEIGHTINGS)('by %s are zeros where two sides cancel, and only there', (weighting) =>
    forAll((random) => {
      const positions = random.floats(15).map((x) => x * 10);
      const back = random.pick([
        [2, 1, 0],
        [0, 2, 1],
        [1, 0, 2],
      ]);
      const normalsOf = (indices) => core.vertexNormals(positions, indices, { weighting });
      expect([...normalsOf([0, 1, 2, ...back])]).toEqual(Array(15).fill(0));
      for (let k = 9; k < 15; k++) positions[k] = positions[k % 3] + random(-1, 1);
      const mesh = { positions, indices: [0, 1, 2, 0, 3, 4, ...back] };
      const expected = unit(triangles(mesh)[1].cross);
      const inPlace = core.alloc(Float32Array, 15);
      inPlace.set(positions);
      core.vertexNormals(inPlace, mesh.indices, { weighting }, inPlace);
      expectClose(inPlace, [...expected, 0, 0, 0, 0, 0, 0, ...expected, ...expected], 1e-5);
    }),
  );

  it('take the vertices three at a time if the indices are null', () => {
    const positions = [0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 0, 2, 0, 2, 0];
    expectClose(core.faceNormals(positions, null), [0, 0, 1, -1, 0, 0], 1e-6);
    expectClose(
      core.vertexNormals(positions, null),
      [0, 0, 1, 0, 0, 1, 0, 0, 1, -1, 0, 0, -1, 0, 0, -1, 0, 0],
      1e-6,
    );
    expect(core.faceNormals([], null)).toHaveLength(0);
    expect(() => core.vertexNormals(positions.slice(3), null)).toThrow(
      'vertexNormals: with null indices, positions must have three vertices for each triangle, got 5 vertices',
    );
    expect(() => core.faceNormals(positions)).toThrow('indices must be an array');
  });

  it.each([NaN, Infinity])('keep a %d to the triangles that use it', (bad) => {
    const positions = [bad, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0, 0, 0, 1];
    const indices = [0, 1, 2, 3, 4, 5];
    expectAccurate(item(core.faceNormals(positions, indices), 3, 1), [1, 0, 0]);
    for (const weighting of WEIGHTINGS) {
      expectAccurate(
        item(core.vertexNormals(positions, indices, { weighting }), 9, 1),
        [1, 0, 0, 1, 0, 0, 1, 0, 0],
      );
    }
  });
});

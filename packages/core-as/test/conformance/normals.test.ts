import { BufferAttribute, BufferGeometry, Vector3 } from 'three';
import { it } from 'vitest';
import { batchCalls } from '../support/calls.js';
import {
  cube,
  expectAccurate,
  expectClose,
  forAll,
  item,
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

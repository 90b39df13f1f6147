import { sphereSize } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import {
  area,
  dot,
  expectAccurate,
  expectSameBits,
  items,
  onEachBackend,
  openEdges,
  triangles,
} from '../support/index.js';

const FACES = { tetrahedron: 4, octahedron: 8, icosahedron: 20 };

const midpoint = (a, b) => a.map((x, k) => x + b[k]).map((x, _, sum) => x / Math.hypot(...sum));

/** The definition: each triangle becomes four. */
function split([a, b, c], level) {
  if (level === 0) return [[a, b, c]];
  const ab = midpoint(a, b),
    bc = midpoint(b, c),
    ca = midpoint(c, a);
  return [
    [a, ab, ca],
    [ab, b, bc],
    [ca, bc, c],
    [ab, bc, ca],
  ].flatMap((child) => split(child, level - 1));
}

onEachBackend('sphere', (core) => {
  it('starts from the documented tetrahedron', () => {
    const [r2, r6] = [Math.SQRT2, Math.sqrt(6)];
    const corners = [0, 0, 3, 0, 2 * r2, -1, -r6, -r2, -1, r6, -r2, -1].map((x) => x / 3);
    expectAccurate(core.sphere({ level: 0 }).positions, corners);
  });

  for (const [base, faces] of Object.entries(FACES)) {
    it.each([0, 1, 2, 3, 4])(
      `from the ${base} at level %d is closed, unit and wound outward`,
      (level) => {
        const mesh = core.sphere({ level, base });
        const count = faces * 4 ** level;
        expect(sphereSize({ level, base })).toEqual({
          vertexCount: count / 2 + 2,
          indexCount: 3 * count,
          uvs: false,
        });
        expect(mesh.indices).toHaveLength(3 * count);
        expect(new Set(mesh.indices).size).toBe(count / 2 + 2);
        expect(openEdges(mesh.indices)).toEqual([]);
        expect(triangles(mesh).every(({ points, cross }) => dot(points[0], cross) > 0)).toBe(true);
        expectAccurate(
          items(mesh.positions, 3).map((p) => Math.hypot(...p)),
          Array(count / 2 + 2).fill(1),
        );
        expectSameBits(mesh.normals, mesh.positions);
      },
    );

    it(`from the ${base} has the triangles of the recursive definition`, () => {
      const signature = (list) =>
        list
          .map((points) => dot(points.flat(), [1, 2.3, 3.7, 1, 2.3, 3.7, 1, 2.3, 3.7]))
          .sort((a, b) => a - b);
      const expected = triangles(core.sphere({ level: 0, base })).flatMap(({ points }) =>
        split(points, 4),
      );
      expectAccurate(
        signature(triangles(core.sphere({ level: 4, base })).map(({ points }) => points)),
        signature(expected),
      );
    });
  }

  it('has area 4π with more than 65,535 vertices', () => {
    const mesh = core.sphere({ level: 7, base: 'octahedron' });
    expect(mesh.positions.length / 3).toBe(65538);
    expect(area(mesh)).toBeCloseTo(4 * Math.PI, 2);
  });
});

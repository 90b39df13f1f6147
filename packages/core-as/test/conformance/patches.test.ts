import { mat4, patchesSize, segmentsForTolerance, teapot, vec3, weld } from '@eyespace/core-as';
import { describe, expect, it } from 'vitest';
import { gentlePatch } from '../support/calls.js';
import {
  area,
  dot,
  expectAccurate,
  expectClose,
  forAll,
  item,
  items,
  onEachBackend,
  openEdges,
  triangles,
} from '../support/index.js';
import { DEGENERACIES, degenerate, turns } from '../support/patches.js';
import { nearbyNormal, patchPoint } from '../support/reference.js';

const grid = (n) =>
  Array.from({ length: (n + 1) ** 2 }, (_, k) => [(k % (n + 1)) / n, Math.floor(k / (n + 1)) / n]);

onEachBackend('patches', (core) => {
  describe('the teapot at 48 segments', () => {
    const mesh = core.tessellatePatches(teapot(), { segments: 48 });

    it('has the published area', () => {
      expect(Math.abs(area(mesh) - 52.88)).toBeLessThan(0.04);
    });

    it('has unit normals that point out, as its triangles do', () => {
      expectAccurate(
        items(mesh.normals, 3).map((n) => Math.hypot(...n)),
        Array(32 * 49 * 49).fill(1),
      );
      const faces = triangles(mesh).filter(({ cross }) => Math.hypot(...cross) > 0);
      expect(
        faces.every(({ corners, cross }) =>
          corners.every((i) => dot(item(mesh.normals, 3, i), cross) > 0),
        ),
      ).toBe(true);
      expect(
        faces.reduce((volume, { points, cross }) => volume + dot(points[0], cross) / 6, 0),
      ).toBeGreaterThan(20);
    });

    it('is open only at the six rims that Newell left open', () => {
      // The body and lid have four patches round, and each end of the handle and spout has two.
      expect(openEdges(weld(mesh).indices)).toHaveLength(48 * (4 + 4 + 2 * 4));
    });

    it('has normals along ±z on its eight collapsed edges', () => {
      const poles = items(mesh.positions, 3).flatMap(([x, y, z], i) =>
        x === 0 && y === 0 ? [[z, i]] : [],
      );
      expect(poles).toHaveLength(8 * 49);
      for (const [z, i] of poles) expectAccurate(item(mesh.normals, 3, i), [0, 0, z > 0 ? 1 : -1]);
    });
  });

  it.each([1e-30, 1e-9, 1e9, 1e30])('gives the teapot the same normals at scale %d', (scale) => {
    const normals = (patches) => core.tessellatePatches(patches, { segments: 7 }).normals;
    // Scaling rounds the control points, and the knob's are a thousandth of its height apart.
    expectClose(normals(teapot().map((x) => x * scale)), normals(teapot()), 1e-4);
  });

  it('samples the surface, with its uvs', () => {
    forAll((random) => {
      const patch = gentlePatch(random),
        segments = 1 + random.integer(9);
      const mesh = core.tessellatePatches([...patch, ...patch], { segments, uvs: true });
      const samples = [...grid(segments), ...grid(segments)];
      expectAccurate(
        mesh.positions,
        samples.flatMap(([u, v]) => patchPoint(patch, u, v)),
      );
      expectAccurate(
        mesh.normals,
        samples.flatMap(([u, v]) => nearbyNormal(patch, u, v, 0)),
      );
      expectAccurate(mesh.uvs, samples.flat());
      expect(patchesSize(2, { segments, uvs: true })).toEqual({
        vertexCount: samples.length,
        indexCount: mesh.indices.length,
        uvs: true,
      });
      expect(openEdges(mesh.indices)).toHaveLength(8 * segments);
    });
  });

  it.each(Object.entries(DEGENERACIES))(
    'finds the limit normal at %s, on any side, scale and orientation',
    (_, moves) => {
      forAll((random) => {
        const patch = random.pick(turns(degenerate(random, moves)));
        const scale = 10 ** random(-9, 9);
        const m = mat4.compose([0, 0, 0], random.unit(4), [scale, scale, scale]);
        const expected = grid(4).flatMap(([u, v]) =>
          vec3.normalize(vec3.transformDirection(nearbyNormal(patch, u, v), m), []),
        );
        // The reference is a finite step from the limit.
        expectClose(
          core.tessellatePatches(core.transformPoints(m, patch), { segments: 4 }).normals,
          expected,
          1e-3,
        );
      });
    },
  );

  it('puts every vertex of a collapsed edge exactly on its control point', () => {
    forAll((random) => {
      for (const patch of turns(degenerate(random, DEGENERACIES['a collapsed edge']))) {
        const apex = items(patch, 3).find(
          (p, _, all) => all.filter((q) => `${q}` === `${p}`).length === 4,
        );
        const vertices = items(core.tessellatePatches(patch, { segments: 13 }).positions, 3);
        expect(vertices.filter((p) => `${p}` === `${apex}`)).toHaveLength(14);
      }
    });
  });

  it('gives zero normals to a patch that is a point or a line', () => {
    const line = Array.from({ length: 48 }, (_, k) => Math.floor(k / 3) * ((k % 3) + 1));
    for (const patch of [Array(48).fill(0.3), line]) {
      expectClose(core.tessellatePatches(patch, { segments: 3 }).normals, new Float32Array(48), 0);
    }
  });

  it('leaves no crack, whichever side and direction the neighbours share', () => {
    forAll((random) => {
      const edge = random.vector(12),
        segments = 1 + random.integer(30);
      const a = random.pick(turns([...edge, ...random.vector(36)]));
      const b = random.pick(turns([...items(edge, 3).reverse().flat(), ...random.vector(36)]));
      const shared = (patches, n) =>
        weld(core.tessellatePatches(patches, { segments: n })).positions.length / 3;
      expect(shared([...a, ...b], segments)).toBe(2 * (segments + 1) ** 2 - (segments + 1));
      expect(shared(core.subdividePatches([...a, ...b], 2), 3)).toBe(2 * 13 ** 2 - 13);
    });
  });

  it('subdivides into patches that lie on the original, u fastest', () => {
    forAll((random) => {
      const patch = random.floats(48),
        levels = random.integer(4);
      const children = items(
        core.subdividePatches([...random.floats(48), ...patch], levels),
        48,
      ).slice(4 ** levels);
      expect(children).toHaveLength(4 ** levels);
      children.forEach((child, n) => {
        const [s, t] = [random(), random()];
        let [u, v] = [s, t];
        for (let level = 0; level < levels; level++, n >>= 2)
          [u, v] = [(u + (n & 1)) / 2, (v + ((n >> 1) & 1)) / 2];
        expectClose(patchPoint(child, s, t), patchPoint(patch, u, v), 1e-5);
      });
    });
  });

  it('stays within the distance that segmentsForTolerance was given', () => {
    forAll((random) => {
      const patch = random.floats(48),
        distance = random(0.02, 0.3);
      const mesh = core.tessellatePatches(patch, {
        segments: segmentsForTolerance(patch, distance),
        uvs: true,
      });
      for (const {
        corners,
        points: [a, b, c],
      } of triangles(mesh).filter((_, i) => i % 7 === 0)) {
        // The middle of the diagonal is where the bound is tightest.
        const [p, q, i, j] =
          corners[1] === corners[0] + 1
            ? [b, c, corners[1], corners[2]]
            : [a, c, corners[0], corners[2]];
        const [u, v] = vec3.lerp([...item(mesh.uvs, 2, i), 0], [...item(mesh.uvs, 2, j), 0], 0.5);
        expect(vec3.distance(vec3.lerp(p, q, 0.5), patchPoint(patch, u, v))).toBeLessThan(distance);
      }
    });
  });
});

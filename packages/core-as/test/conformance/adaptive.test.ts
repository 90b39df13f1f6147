import { createCore, mat4, segmentsForTolerance, teapot, weld } from '@eyespace/core-as';
import { describe, expect, it } from 'vitest';
import { gentlePatch } from '../support/calls.js';
import {
  expectAccurate,
  expectClose,
  expectSameBits,
  forAll,
  items,
  onEachBackend,
  openEdges,
  randomSource,
} from '../support/index.js';
import {
  expectNoCracks,
  inPixels,
  inUnits,
  largestGap,
  rimOf,
  sidesOf,
  VIEWPORT,
} from '../support/patch-meshes.js';
import { DEGENERACIES, degenerate, quilt, trianglesByPatch, turns } from '../support/patches.js';
import { nearbyNormal, patchPoint } from '../support/reference.js';

const viewOf = (eye, target, lens = mat4.perspective(1, 1.5, 0.05, 100)) => ({
  mvp: mat4.multiply(lens, mat4.lookAt(eye, target, [0.1, 0.2, 1])),
  viewport: VIEWPORT,
});

onEachBackend('adaptive patches', (core) => {
  const meshOf = (patches, options) =>
    core.tessellatePatches(patches, core.planPatches(patches, { uvs: true, ...options }));

  it('holds the tolerance with no cracks, on uneven neighbours at any scale', () => {
    forAll((random) => {
      const scale = 2 ** Math.round(random(-60, 60)),
        patches = quilt(random).map((x) => x * scale),
        tolerance = scale * 10 ** random(-2, 1),
        mesh = meshOf(patches, { tolerance });
      expect(largestGap(patches, mesh, inUnits)).toBeLessThan(tolerance);
      expectNoCracks(patches, mesh);
    });
  });

  it('tiles each square with counter-clockwise triangles, and uses every vertex', () => {
    forAll((random) => {
      const mesh = meshOf(quilt(random), { tolerance: 10 ** random(-2, 1) }),
        byPatch = trianglesByPatch(mesh);
      expect(byPatch.flat().filter(({ area }) => !(area > 0))).toEqual([]);
      expectClose(
        byPatch.map((triangles) => triangles.reduce((sum, { area }) => sum + area, 0)),
        Array(6).fill(1),
        1e-9,
      );
      const rim = sidesOf(mesh).flat(2).length;
      expect([openEdges(mesh.indices).length, new Set(mesh.indices).size]).toEqual([
        rim,
        mesh.uvs.length / 2,
      ]);
    });
  });

  it("has the surface's own points and normals", () => {
    forAll((random) => {
      const patch = gentlePatch(random),
        mesh = meshOf(patch, { tolerance: 10 ** random(-2, 1) }),
        uvs = items(mesh.uvs, 2);
      expectAccurate(
        mesh.positions,
        uvs.flatMap(([u, v]) => patchPoint(patch, u, v)),
      );
      expectAccurate(
        mesh.normals,
        uvs.flatMap(([u, v]) => nearbyNormal(patch, u, v, 0)),
      );
    });
  });

  it.each(Object.entries(DEGENERACIES))('holds, with the limit normal, at %s', (_, moves) => {
    forAll((random) => {
      const patch = random.pick(turns(degenerate(random, moves))),
        tolerance = 10 ** random(-1.5, 1),
        mesh = meshOf(patch, { tolerance });
      expect(largestGap(patch, mesh, inUnits)).toBeLessThan(tolerance);
      // The reference is a finite step from the limit.
      expectClose(
        mesh.normals,
        items(mesh.uvs, 2).flatMap(([u, v]) => nearbyNormal(patch, u, v)),
        1e-3,
      );
    });
  });

  it.each([
    ['a saddle', (u, v) => u * v, 1 / 4],
    ['a bowl', (u, v, uu, vv) => uu + vv, 1 / 2],
  ])('is tight on %s, where the error is known', (_, height, gapOfOneCell) => {
    const [linear, square] = [
      [0, 1 / 3, 2 / 3, 1],
      [0, 0, 1 / 3, 1],
    ];
    const patch = Array.from({ length: 16 }, (_, k) => {
      const [i, j] = [k % 4, k >> 2];
      return [linear[i], linear[j], height(linear[i], linear[j], square[i], square[j])];
    }).flat();
    const mesh = meshOf(patch, { tolerance: (1.001 * gapOfOneCell) / 100 });
    expect(mesh.indices.length / 3).toBe(200);
    expect(largestGap(patch, mesh, inUnits)).toBeCloseTo(gapOfOneCell / 100, 6);
  });

  describe('on the teapot', () => {
    const patches = teapot();

    it.each([0.1, 0.01, 0.001])(
      "holds %d with at most 0.35 of the uniform grid's triangles",
      (tolerance) => {
        const mesh = meshOf(patches, { tolerance }),
          segments = segmentsForTolerance(patches, tolerance);
        expect(mesh.indices.length / (6 * 32 * segments ** 2)).toBeLessThan(0.35);
        expect(largestGap(patches, mesh, inUnits)).toBeLessThan(tolerance);
        expectNoCracks(patches, mesh);
      },
    );

    it.each([
      ['from afar', viewOf([3, -8, 5], [0, 0, 1.5])],
      ['at its spout', viewOf([3, -1.5, 2], [3, 0, 2])],
      ['from inside', viewOf([0, -1.6, 1], [3, 0, 1.5])],
      ['along its side', viewOf([0, -2.1, 0.9], [3, -2, 0.9])],
      ['with no perspective', viewOf([3, -8, 5], [1, 0, 2], mat4.ortho(-1, 2, -1, 1, 1, 10))],
      [
        'with reversed depth',
        viewOf([0, -2.1, 0.9], [3, -2, 0.9], mat4.perspectiveReverseZ(2, 1, 0.05, Infinity)),
        0,
      ],
      [
        'with depth 0..1',
        viewOf([0, -2.1, 0.9], [3, -2, 0.9], mat4.perspectiveZO(2, 1, 0.05, 9)),
        0,
      ],
    ])('holds a tolerance in pixels %s, with no cracks', (_, view, lowestDepth) => {
      const mesh = meshOf(patches, { tolerance: 2, ...view }),
        gap = largestGap(patches, mesh, inPixels(view.mvp, lowestDepth));
      expect([gap > 0.2, gap < 2]).toEqual([true, true]);
      expectNoCracks(patches, mesh);
    });

    it('gives a patch out of view no interior, and two triangles if its neighbours are out of view too', () => {
      const mesh = meshOf(patches, { tolerance: 0.5, ...viewOf([3.2, -1, 2.3], [3.2, 0, 2.3]) }),
        counts = trianglesByPatch(mesh).map(({ length }) => length),
        rims = sidesOf(mesh).map((sides) => sides.flat().length);
      expect(counts.filter((count) => count === 2).length).toBeGreaterThan(15);
      const turnedAway = core.planPatches(patches, {
        tolerance: 0.5,
        ...viewOf([0, -9, 0], [0, -10, 0]),
      });
      expect(turnedAway.indexCount).toBe(3 * 64);
      expect(
        counts.filter((count, i) => count > 2 && count === rims[i] - 2).length,
      ).toBeGreaterThan(0);
    });

    it('loosens the tolerance to fill a budget, and says which one holds', () => {
      const view = viewOf([0, -2.1, 0.9], [3, -2, 0.9]);
      for (const [options, gap] of [
        [{}, inUnits],
        [view, inPixels(view.mvp)],
      ]) {
        for (const maxTriangles of [64, 65, 700, 9000]) {
          const plan = core.planPatches(patches, {
              tolerance: 1e-300,
              maxTriangles,
              uvs: true,
              ...options,
            }),
            triangleCount = plan.indexCount / 3;
          expect([triangleCount <= maxTriangles, triangleCount > 0.85 * maxTriangles]).toEqual([
            true,
            true,
          ]);
          expect(plan.vertexCount).toBeLessThanOrEqual(triangleCount + 2 * 32);
          expect(largestGap(patches, core.tessellatePatches(patches, plan), gap)).toBeLessThan(
            plan.tolerance,
          );
        }
      }
      expect(core.planPatches(patches, { tolerance: 0.1, maxTriangles: 9000 }).tolerance).toBe(0.1);
    });
  });

  it('holds a tolerance in pixels from anywhere, also through the plane of the eye', () => {
    forAll((random) => {
      const patches = quilt(random),
        view = viewOf(
          [random(0, 9), random(0, 6), random(-2, 4)],
          [random(0, 9), random(0, 6), 0],
          mat4.perspective(random(0.3, 2.5), 1.5, 0.5, 9),
        );
      const tolerance = random(10, 100),
        mesh = meshOf(patches, { tolerance, ...view });
      expect(largestGap(patches, mesh, inPixels(view.mvp))).toBeLessThan(tolerance);
      expectNoCracks(patches, mesh);
    });
  });

  it('closes a seam whose two sides differ by rounding, as the uniform grid does', () => {
    const cushion = (height, noise) =>
      Array.from({ length: 16 }, (_, k) => {
        const [x, y] = [k % 4, k >> 2];
        return [x, [0, noise, -0.7][k] ?? y, x % 3 && y % 3 ? height : 0];
      });
    const patches = [...cushion(3, 0), ...cushion(-0.2, -Math.sin(Math.PI))].flat();
    for (const options of [{ segments: 9 }, core.planPatches(patches, { tolerance: 0.01 })])
      expect(rimOf(weld(core.tessellatePatches(patches, options)))).toEqual([]);
  });

  it('takes any multiple of a matrix as the same view', () => {
    const { mvp } = viewOf([3, -8, 5], [0, 0, 1.5]);
    const [usual, ...others] = [1, 2 ** 300, 2 ** -700].map((factor) =>
      core.planPatches(teapot(), {
        tolerance: 1,
        mvp: Array.from(mvp, (x) => x * factor),
        viewport: VIEWPORT,
      }),
    );
    expect(others).toEqual([usual, usual]);
  });

  it('goes by what is seen of a wide floor, and not by the near plane that it crosses', () => {
    const floor = gentlePatch(randomSource(3)).map((x, k) => (k % 3 < 2 ? 30 * x - 45 : x));
    const [usual, close] = [0.1, 1e-5].map(
      (near) =>
        core.planPatches(floor, {
          tolerance: 8,
          ...viewOf([0, 0, 3], [9, 0, 2], mat4.perspective(1, 1.5, near, 200)),
        }).indexCount,
    );
    expect(close / usual).toBeCloseTo(1, 1);
  });

  it("fills the start of a larger heap mesh and nothing else, from any core's plan", () => {
    const patches = teapot(),
      room = core.allocMesh({ vertexCount: 3000, indexCount: 9000, uvs: true });
    for (const tolerance of [9, 1, 0.3, 0.05]) {
      const plan = createCore().planPatches(Float64Array.from(patches), { tolerance, uvs: true }),
        expected = core.tessellatePatches(patches, plan);
      const out = Object.fromEntries(
        Object.entries(room).map(([name, array]) => [
          name,
          array.fill(7).subarray(0, expected[name].length),
        ]),
      );
      expect(core.tessellatePatches([...patches], plan, out)).toBe(out);
      for (const name in room) {
        expectSameBits(out[name], expected[name]);
        expect(room[name].subarray(out[name].length).every((x) => x === 7)).toBe(true);
      }
    }
  });

  it('plans nothing for no patches, and gives no UVs unasked', () => {
    const plan = core.planPatches([], { tolerance: 1, maxTriangles: 0 });
    expect(plan).toEqual({ tolerance: 1, vertexCount: 0, indexCount: 0, uvs: false });
    expect(Object.keys(core.tessellatePatches([], plan))).toEqual([
      'positions',
      'normals',
      'indices',
    ]);
  });

  it('refuses what it cannot do, with the cause', () => {
    const patches = teapot(),
      plan = core.planPatches(patches, { tolerance: 0.1 }),
      { mvp } = viewOf([3, -8, 5], [0, 0, 0]);
    for (const [options, message] of [
      [
        { tolerance: 1e-6 },
        /a tolerance of 0.000001 would take \d+ triangles, and the limit is 33554432/,
      ],
      [
        { tolerance: 5e-324 },
        'more than the limit of 65536 segments along a patch; raise it, or give maxTriangles',
      ],
      [{ tolerance: 0 }, 'tolerance must be a finite number above 0, got 0'],
      [
        { tolerance: 1, maxTriangles: 63 },
        'maxTriangles must be at least 64, two for each of the 32 patches, got 63',
      ],
      [{ tolerance: 1, mvp }, 'a tolerance in pixels needs both mvp and viewport'],
      [
        { tolerance: 1, mvp, viewport: [0, 0, 0, 9] },
        'viewport must be x y width height, with an area',
      ],
      [
        { tolerance: 1, mvp: mvp.with(3, NaN), viewport: VIEWPORT },
        'mvp must be an array of 16 finite numbers',
      ],
    ])
      expect(() => core.planPatches(patches, options)).toThrow(message);
    expect(() => core.planPatches(patches.with(50, NaN), { tolerance: 1 })).toThrow(
      'controlPoints[50] must be finite',
    );
    expect(() => core.tessellatePatches(patches.subarray(48), plan)).toThrow(
      'the plan was made for other patches: for 32 of them, got 31',
    );
    expect(() => core.tessellatePatches(patches, { ...plan })).toThrow('or a copy');
    expect(() => core.tessellatePatches(patches, { tolerance: 1 })).toThrow(
      'that planPatches returned',
    );
    expect(() =>
      core.tessellatePatches(patches, plan, core.allocMesh({ ...plan, indexCount: 3 })),
    ).toThrow('out.indices must have exactly');
    patches[100] += 1e-6;
    expect(() => core.tessellatePatches(patches, plan)).toThrow('other patches: patch 2 differs');
  });
});

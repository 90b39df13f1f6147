import { createCore, teapot } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectSameBits, inHeap, onEachBackend, randomSource } from '../support/index.js';
import { casterOn, randomRays, SQUARE } from '../support/rays.js';

onEachBackend('buildBvh', (core) => {
  const cast = casterOn(core);

  it('takes an empty mesh, triangles with no area or a NaN, and many of the same', () => {
    const ray = { origins: [0.25, 0, 1], directions: [0, 0, -1] },
      positions = [...SQUARE.positions, NaN, 0, 0, 0.5, 0, 0];
    expect(cast({ positions: [], indices: [] }, ray).triangles).toEqual([-1]);
    expect(cast({ positions: [], indices: [] }, { ...ray, near: -Infinity }).triangles).toEqual([
      -1,
    ]);
    expect(cast(SQUARE, { origins: [], directions: [] }).triangles).toEqual([]);
    expect(
      cast({ positions, indices: [0, 0, 0, 0, 5, 1, 4, 1, 2, 0, 1, 2] }, ray).triangles,
    ).toEqual([3]);
    expect(
      cast({ positions, indices: Array(50_000).fill([0, 1, 2]).flat() }, ray).distances,
    ).toEqual([1]);
  });

  it('takes triangles whose sizes grow so fast that every split is lopsided', () => {
    const sizes = Array.from({ length: 1500 }, (_, i) => 1.04 ** (i - 750));
    const positions = sizes.flatMap((size) => [0, 0, size, size, 0, size, 0, size, size]);
    const indices = sizes.flatMap((_, i) => [3 * i, 3 * i + 1, 3 * i + 2]);
    expect(
      cast(
        { positions, indices },
        { origins: [0, 0, 0, 0, 0, 0], directions: [0.1, 0.1, 1, 0.1, 0.1, 1], near: [0, 0.99] },
      ).triangles,
    ).toEqual([0, 750]);
  });

  it('copies its input, works for a mesh larger than the heap, and gives the same bits for any arrays', () => {
    const small = createCore({ backend: core.backend, heapBytes: 2 ** 20 }),
      mesh = core.tessellatePatches(teapot(), { segments: 32 });
    const rays = {
      ...randomRays(randomSource(3), 5001, 3),
      far: randomSource(4).floats(5001, 0.5, 2),
    };
    const [inLargeHeap, inOwnMemory] = [core, small].map((each) =>
      each.buildBvh(mesh.positions, mesh.indices),
    );
    mesh.positions.fill(0);
    const out = {
      distances: core.alloc(Float32Array, 5001),
      triangles: core.alloc(Int32Array, 5001),
      barycentrics: new Float32Array(10_002),
    };
    const heapRays = Object.fromEntries(
      Object.entries(rays).map(([name, array]) => [name, inHeap(core, array)]),
    );
    expect(core.intersectRays(inLargeHeap, heapRays, out)).toBe(out);
    const hits = small.intersectRays(inOwnMemory, {
      ...heapRays,
      origins: inHeap(small, rays.origins),
      far: [...rays.far],
    });
    for (const name of Object.keys(out)) expectSameBits(hits[name], out[name]);
    expect(out.triangles.filter((triangle) => triangle >= 0).length).toBeGreaterThan(500);
  });

  it('takes the vertices three at a time where the indices are null', () => {
    const positions = SQUARE.indices.flatMap((i) => SQUARE.positions.slice(3 * i, 3 * i + 3)),
      ray = { origins: [0.75, 0.75, 1], directions: [0, 0, -1] };
    expect(cast({ positions, indices: null }, ray).triangles).toEqual([1]);
    expect(() => core.buildBvh(SQUARE.positions, null)).toThrow(RangeError);
  });

  it('holds hundreds of trees on a full heap', () => {
    const full = createCore({ backend: core.backend, heapBytes: 2 ** 20 });
    while (full.owns(full.alloc(Uint8Array, 64)));
    const heights = Array.from({ length: 400 }, (_, i) => i),
      trees = heights.map((z) => full.buildBvh([0, 0, z, 1, 0, z, 0, 1, z], null));
    const up = { origins: [0.25, 0.25, 0], directions: [0, 0, 1] };
    expect(trees.map((bvh) => full.intersectRays(bvh, up).distances[0])).toEqual(heights);
  });

  it('refuses wrong calls, and writes nothing', () => {
    const bvh = core.buildBvh(SQUARE.positions, SQUARE.indices),
      rays = { origins: new Float32Array([0, 0, 1]), directions: [0, 0, -1] };
    const out = {
      distances: new Float32Array([7]),
      triangles: new Int32Array(1),
      barycentrics: new Float32Array(2),
    };
    expect(() => core.buildBvh(SQUARE.positions, [0, 1, 4])).toThrow(
      'buildBvh: indices[2] must be an integer from 0 to below the vertex count, 4, got 4',
    );
    expect(() => core.intersectRays(bvh, [rays.origins], out)).toThrow('rays must be an object');
    expect(() => core.intersectRays(bvh, { origins: Array(6).fill(0), directions: [] })).toThrow(
      'directions must have length 6, 3 for each of the 2 items in origins, or be one for all',
    );
    expect(() => core.intersectRays(bvh, { ...rays, far: [1, 2] }, out)).toThrow(
      'far must have length 1',
    );
    expect(() => core.intersectRays(bvh, { ...rays, near: NaN }, out)).toThrow(
      'near must be a number',
    );
    expect(() => core.intersectRays(bvh, rays, { ...out, triangles: new Uint32Array(1) })).toThrow(
      'out.triangles must be a Int32Array',
    );
    expect(() =>
      core.intersectRays(bvh, rays, { ...out, barycentrics: rays.origins.subarray(1) }),
    ).toThrow('out must not overlap origins');
    expect(() => createCore({ backend: 'ts' }).occludedRays(bvh, rays)).toThrow(
      "bvh must be from this core's buildBvh",
    );
    createCore({ backend: 'ts' }).free(bvh);
    expect([...core.occludedRays(bvh, rays)]).toEqual([1]);
    core.free(bvh);
    core.free(bvh);
    expect(() => core.intersectRays(bvh, rays, out)).toThrow('and not freed');
    expect(out.distances[0]).toBe(7);
  });
});

it("returns a tree's space to the heap", () => {
  const core = createCore({ heapBytes: 2 ** 22 }),
    { positions, indices } = core.sphere({ level: 6 });
  const bvh = core.buildBvh(positions, indices),
    fits = () => core.owns(core.alloc(Uint8Array, 3.5e6));
  expect(fits()).toBe(false);
  core.free(bvh);
  expect(fits()).toBe(true);
});

import { createCore, mat4 } from '@eyespace/core-as';
import { accelerateScene } from '@eyespace/core-as/three';
import { setTimeout } from 'node:timers/promises';
import { Mesh, SphereGeometry } from 'three';
import { expect, it } from 'vitest';
import { cube, onEachBackend } from '../support/index.js';

/** Cubes on a square grid, 4 apart. */
function grid(side) {
  const matrices = new Float32Array(16 * side * side),
    matrix = mat4.identity();
  for (let i = 0; i < side * side; i++)
    matrices.set(mat4.translation([4 * (i % side), 4 * Math.floor(i / side), 0], matrix), 16 * i);
  return matrices;
}

function firstFreeByte(core) {
  const probe = core.alloc(Uint8Array, 2 ** 20);
  core.free(probe);
  return probe.byteOffset;
}

async function collect() {
  for (let turn = 0; turn < 3; turn++) {
    globalThis.gc();
    await setTimeout(5);
  }
}

onEachBackend('a large scene', (core) => {
  it('holds a million instances, in under 256 bytes each', () => {
    const trees = [core.buildBvh(cube().positions, cube().indices)],
      matrices = grid(1000),
      before = firstFreeByte(core),
      scene = core.buildScene(trees, matrices);
    // The TypeScript back end has the same layout, but no heap to measure it in.
    expect((firstFreeByte(core) - before) / 1e6).toBeLessThan(256);
    const rays = { origins: [3996, 3996, 5, 400.5, 8, 5, 2, 2, 5], directions: [0, 0, -1] };
    expect([...core.intersectRays(scene, rays).instances]).toEqual([999_999, 2100, -1]);
    expect(core.cullScene(mat4.ortho(2, 42, 2, 22, -9, 9), scene).count).toBe(50);
  });

  it('lists more hits than it keeps without counting them first', () => {
    const layers = Array.from({ length: 1500 }, (_, z) => [0, 0, z, 1, 0, z, 0, 1, z]).flat(),
      origins = Array(1500).fill([0.25, 0.25, 0]).flat(),
      { offsets, distances } = core.intersectRaysAll(core.buildBvh(layers, null), {
        origins,
        directions: [0, 0, 1],
      });
    expect(offsets.every((offset, ray) => offset === 1500 * ray)).toBe(true);
    expect([distances.length, distances.every((t, hit) => t === hit % 1500)]).toEqual([
      1500 ** 2,
      true,
    ]);
  });
});

it('gives back the space of a tree or a scene that is dropped, but not of a tree that a scene uses', async () => {
  const core = createCore({ backend: 'wasm', heapBytes: 2 ** 24 }),
    { positions, indices } = core.sphere({ level: 5 }),
    start = firstFreeByte(core);
  const held = { scene: core.buildScene([core.buildBvh(positions, indices)], mat4.identity()) },
    withScene = firstFreeByte(core);
  (() => [0, 1, 2].map(() => core.buildBvh(positions, indices)))();
  core.free(core.buildBvh(positions, indices));
  expect(firstFreeByte(core)).toBeGreaterThan(withScene);
  await collect();
  expect(firstFreeByte(core)).toBe(withScene);
  expect(core.occludedRays(held.scene, { origins: [0, 0, 5], directions: [0, 0, -1] })[0]).toBe(1);
  held.scene = undefined;
  await collect();
  expect(firstFreeByte(core)).toBe(start);
});

it('gives back the trees of a picker that is dropped, though its geometry is kept', async () => {
  const core = createCore({ backend: 'wasm', heapBytes: 2 ** 24 }),
    geometry = new SphereGeometry(),
    start = firstFreeByte(core);
  (() => void accelerateScene(core, new Mesh(geometry)))();
  expect(firstFreeByte(core)).toBeGreaterThan(start);
  await collect();
  expect([firstFreeByte(core), geometry.index.count > 0]).toEqual([start, true]);
});

it('refuses more than 2^28 results, and writes none', () => {
  const core = createCore(),
    { positions, indices } = core.sphere({ level: 7, base: 'tetrahedron' }),
    spheres = new Float32Array(4 * (2 ** 28 / (indices.length / 3) + 1)).map((_, i) =>
      i % 4 === 3 ? 9 : 0,
    ),
    out = {};
  expect(() => core.overlapSpheres(core.buildBvh(positions, indices), spheres, {}, out)).toThrow(
    'overlapSpheres: there are more than 2^28 results; split the batch',
  );
  expect(out).toEqual({});
});

import { createCore, mat4, patchesSize, teapot } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { batchCalls, meshCalls } from '../support/calls.js';
import { expectClose, expectSameBits, inHeap, randomSource } from '../support/index.js';

const smallCore = () => createCore({ backend: 'wasm', heapBytes: 2 ** 20 });

it('alloc returns zeroed heap arrays, also where the space was used before', () => {
  const core = smallCore();
  const first = core.alloc(Float32Array, 1000).fill(1);
  core.free(first);
  core.sphere({ level: 6 });
  const second = core.alloc(Uint8Array, 600_000);
  expect(second.byteOffset).toBe(first.byteOffset);
  expect(second.every((byte) => byte === 0)).toBe(true);
});

it('owns knows live heap arrays and their subarrays', () => {
  const core = smallCore();
  const array = core.alloc(Int32Array, 8);
  const candidates = [
    array,
    array.subarray(2),
    array.slice(),
    smallCore().alloc(Int32Array, 8),
    [1],
    undefined,
  ];
  expect(candidates.map(core.owns)).toEqual([true, true, false, false, false, false]);
  core.free(array);
  expect(core.owns(array)).toBe(false);
});

it('a second free, or one of a subarray or a foreign array, does nothing', () => {
  const core = smallCore();
  const stale = core.alloc(Float32Array, 8);
  core.free(stale);
  const live = core.alloc(Float32Array, 8);
  for (const thing of [stale, live.subarray(0), smallCore().alloc(Float32Array, 8), null])
    core.free(thing);
  expect(core.alloc(Float32Array, 8).byteOffset).toBeGreaterThan(live.byteOffset);
});

it('a full heap gives ordinary arrays, and freed neighbours merge', () => {
  const core = smallCore();
  const blocks = Array.from({ length: 20 }, () => core.alloc(Uint8Array, 65536));
  const owned = blocks.filter(core.owns);
  expect(owned.length).toBeGreaterThanOrEqual(12);
  expect(owned.length).toBeLessThan(16);
  [...owned.filter((_, i) => i % 2), ...owned].forEach(core.free);
  expect(core.owns(core.alloc(Uint8Array, 65536 * owned.length))).toBe(true);
});

it('after any run of allocs and frees, an array takes the lowest space that fits', () => {
  const BLOCK = 64;
  const random = randomSource(11);
  const core = smallCore();
  const base = core.alloc(Uint8Array, BLOCK).byteOffset + BLOCK;
  // The model: a character for each block of the heap.
  let blocks = '.'.repeat(20_000);
  const mark = (array, as) => {
    const first = (array.byteOffset - base) / BLOCK;
    const count = array.length / BLOCK;
    blocks = blocks.slice(0, first) + as.repeat(count) + blocks.slice(first + count);
  };
  const live = [];
  const freeOne = () => {
    const [array] = live.splice(random.integer(live.length), 1);
    expect(core.owns(array)).toBe(true);
    core.free(array);
    expect(core.owns(array)).toBe(false);
    mark(array, '.');
  };
  const allocOne = () => {
    const count = 1 + random.integer(11);
    const array = core.alloc(Uint8Array, BLOCK * count);
    expect(array.byteOffset).toBe(base + BLOCK * blocks.indexOf('.'.repeat(count)));
    live.push(array);
    mark(array, '#');
  };
  for (let step = 0; step < 6000; step++) {
    const isGrowing = step % 2000 < 1200;
    if (live.length > 0 && random() < (isGrowing ? 0.3 : 0.7)) freeOne();
    else allocOne();
  }
});

it('a mesh is allocated and freed whole', () => {
  const core = smallCore();
  const mesh = core.allocMesh(patchesSize(1, { segments: 4, uvs: true }));
  expect(Object.values(mesh).map(core.owns)).toEqual([true, true, true, true]);
  core.free(mesh);
  expect(Object.values(mesh).some(core.owns)).toBe(false);
});

it('the TypeScript back end allocates ordinary arrays', () => {
  const core = createCore({ backend: 'ts' });
  const array = core.alloc(Uint32Array, 3);
  expect([array, core.owns(array), core.fallbackReason]).toEqual([
    new Uint32Array(3),
    false,
    undefined,
  ]);
});

it('work larger than the heap gives the same bits, and leaves held views alone', () => {
  const [small, large] = [smallCore(), createCore({ backend: 'wasm' })];
  const held = small.alloc(Float32Array, 100_000).fill(3);
  const mesh = small.sphere({ level: 7, base: 'icosahedron' });
  expectSameBits(mesh.indices, large.sphere({ level: 7, base: 'icosahedron' }).indices);
  expectClose(small.vertexNormals(mesh.positions, mesh.indices), mesh.positions, 1e-3);
  expectSameBits(
    small.faceNormals(mesh.positions, mesh.indices),
    large.faceNormals(mesh.positions, mesh.indices),
  );
  expectSameBits(small.subdividePatches(teapot(), 5), large.subdividePatches(teapot(), 5));
  const patch = teapot().subarray(0, 48);
  expectSameBits(
    small.tessellatePatches(patch, { segments: 700 }).normals,
    large.tessellatePatches(patch, { segments: 700 }).normals,
  );
  expectSameBits(held, new Float32Array(100_000).fill(3));
});

it('arrays at the top of a 2 GiB heap work', () => {
  const core = createCore({ backend: 'wasm', heapBytes: 2 ** 31 });
  core.alloc(Uint8Array, 2 ** 31 - 2 ** 19);
  const points = inHeap(core, Float32Array.of(1, 2, 3));
  expect(points.byteOffset).toBeGreaterThan(2 ** 31 - 2 ** 19);
  expectClose(core.transformPoints(mat4.scaling([2, 2, 2]), points, points), [2, 4, 6], 0);
});

it('random calls mixed with alloc and free never change another array', () => {
  const [core, roomy] = [smallCore(), createCore({ backend: 'wasm' })];
  const random = randomSource(42);
  const held = new Map();
  const hold = (array) => (held.set(array, array.slice()), array);
  const place = (array) => (random() < 0.5 ? inHeap(core, array) : array.slice());
  for (let step = 0; step < 600; step++) {
    const [call, makeArgs] = random.pick(Object.entries({ ...batchCalls, ...meshCalls }));
    const args = makeArgs(random, random.integer(random.pick([10, 100, 2500])));
    const placed = args.map((arg) => (ArrayBuffer.isView(arg) ? hold(place(arg)) : arg));
    const expected = roomy[call](...args);
    if (ArrayBuffer.isView(expected)) {
      const out = place(expected).fill(0);
      expectSameBits(hold(core[call](...placed, out)), expected);
    } else {
      const out = Object.fromEntries(
        Object.entries(expected).map(([name, part]) => [name, place(part).fill(0)]),
      );
      Object.entries(core[call](...placed, out)).forEach(([name, part]) =>
        expectSameBits(hold(part), expected[name]),
      );
    }
    for (const [array, copy] of held) {
      expectSameBits(array, copy);
      if (random() > 0.15) continue;
      core.free(array);
      held.delete(array);
    }
  }
});

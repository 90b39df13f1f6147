import * as eyespace from '@eyespace/core-as';
import * as math from '@eyespace/math-ts';
import { describe, expect, it } from 'vitest';
import { batchCalls, FAMILIES, meshCalls } from '../support/calls.js';
import { expectClose, inHeap, randomSource } from '../support/index.js';

const { createCore, createCoreWith, mat4, matrixCalls, pointCalls, rayCalls } = eyespace;
const BASE = ['backend', 'fallbackReason', 'alloc', 'allocMesh', 'free', 'owns'];
const sorted = (names) => names.toSorted();

describe.each([
  ['wasm', eyespace, { backend: 'wasm' }],
  ['the fallback', eyespace, { backend: 'ts' }],
  ['math-ts', math, undefined],
])('createCoreWith (%s)', (_, from, options) => {
  const whole = from.createCore(options);

  it.each(Object.entries(FAMILIES))('gives %s its calls and no others', (name, calls) => {
    const core = from.createCoreWith([from[name]], options);
    expect(sorted(Object.keys(core))).toEqual(sorted([...BASE, ...calls]));
    expect(core.backend).toBe(options?.backend ?? 'ts');
    const random = randomSource(7);
    for (const [call, makeArgs] of Object.entries({ ...batchCalls, ...meshCalls })) {
      if (!calls.includes(call)) continue;
      const args = makeArgs(random, 13);
      expect(core[call](...args)).toEqual(whole[call](...args));
    }
  });

  it('is createCore with every family, and only the memory with none', () => {
    expect(sorted(Object.keys(whole))).toEqual(
      sorted([...BASE, ...Object.values(FAMILIES).flat()]),
    );
    expect(sorted(Object.keys(from.createCoreWith([], options)))).toEqual(sorted(BASE));
  });

  it('takes a family twice', () => {
    const core = from.createCoreWith([from.pointCalls, from.pointCalls], options);
    expectClose(core.transformPoints(mat4.translation([1, 2, 3]), [1, 1, 1]), [2, 3, 4], 0);
  });

  it.each([
    [undefined, 'families must be an array, such as [matrixCalls], got undefined'],
    [from.matrixCalls, 'families must be an array'],
    [
      [from.matrixCalls, undefined],
      'families[1] must be a family, such as matrixCalls, got undefined',
    ],
    [['matrixCalls'], "got 'matrixCalls'"],
    [[{}], 'families[0] must be a family'],
  ])('refuses what is not a list of families, case %#', (families, message) => {
    expect(() => from.createCoreWith(families, options)).toThrow(TypeError);
    expect(() => from.createCoreWith(families, options)).toThrow(message);
  });
});

it('refuses a family that has no WebAssembly, and names itself in a wrong option', () => {
  expect(() => createCoreWith([matrixCalls, math.rayCalls], { backend: 'ts' })).toThrow(
    'families[1] is from math-ts',
  );
  expect(() => createCoreWith([matrixCalls], { heapBytes: 1 })).toThrow(
    'createCoreWith: heapBytes',
  );
});

it('shares one heap between families, and frees a tree from it', () => {
  const core = createCoreWith([pointCalls, rayCalls], { backend: 'wasm' });
  const corners = inHeap(core, Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0));
  core.transformPoints(mat4.translation([0, 0, -2]), corners, corners);
  const next = core.alloc(Uint8Array, 1);
  core.free(next);
  const bvh = core.buildBvh(corners, [0, 1, 2]);
  const ray = { origins: [0.25, 0.25, 1], directions: [0, 0, -1] };
  expect([...core.intersectRays(bvh, ray).distances]).toEqual([3]);
  core.free(bvh);
  expect(core.alloc(Uint8Array, 1).byteOffset).toBe(next.byteOffset);
});

it("keeps each family's static data, and the heap, safe from a family that starts later", () => {
  const random = randomSource(3);
  const jobs = Object.entries({ ...batchCalls, ...meshCalls }).map(([call, makeArgs]) => {
    const args = makeArgs(random, 203);
    return {
      call,
      args,
      alone: createCore({ backend: 'wasm', heapBytes: 2 ** 20 })[call](...args),
    };
  });
  const core = createCore({ backend: 'wasm' });
  const held = core.alloc(Uint8Array, 1000).fill(7);
  const bvh = core.buildBvh([0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 2]);
  for (const { call, args, alone } of [...jobs, ...jobs]) {
    expect(core[call](...args), call).toEqual(alone);
    expect([...core.occludedRays(bvh, { origins: [0.2, 0.2, 1], directions: [0, 0, -1] })]).toEqual(
      [1],
    );
  }
  expect(held).toEqual(new Uint8Array(1000).fill(7));
});

import { createCore, mat4, teapot } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectClose, inHeap, onEachBackend } from '../support/index.js';

const I = mat4.identity();
const floats = (length) => new Float32Array(length);
const TRIANGLE = [0, 0, 0, 1, 0, 0, 0, 1, 0];
const lit = (lighting) => ['lightVertices', [[0, 0, 0], [0, 0, 1], lighting], 4];
const withLight = (light) => lit({ lights: [{ type: 'point', position: [0, 0, 1] }, light] });

/** The call, its arguments, the length of its `out`, and what it throws. */
const BAD_CALLS = [
  [
    'multiplyMatrices',
    [floats(15), I],
    16,
    RangeError,
    'a must have a length that is a multiple of 16, got length 15',
  ],
  ['multiplyMatrices', [floats(32), floats(48)], 48, RangeError, 'got 2 and 3'],
  [
    'multiplyMatrices',
    [I, I],
    32,
    RangeError,
    "out must have exactly the result's length, 16, got length 32",
  ],
  [
    'multiplyMatrices',
    [null, I],
    16,
    TypeError,
    'a must be an array or typed array of numbers, got null',
  ],
  ['invertMatrices', ['matrix'], 16, TypeError, "got 'matrix'"],
  ['invertMatrices', [new BigInt64Array(16)], 16, TypeError, 'BigInt64Array'],
  ['invertMatrices', [new DataView(new ArrayBuffer(64))], 16, TypeError, 'DataView'],
  ['normalMatrices', [I], 16, RangeError, 'length, 9'],
  ['normalMatrices', [{ length: 2 ** 30 }], 9, RangeError, 'fewer than 2^30 numbers'],
  [
    'composeMatrices',
    [floats(3), floats(3), floats(3)],
    16,
    RangeError,
    'rotations must have a length that is a multiple of 4',
  ],
  ['worldMatrices', [floats(32), [-1, 1]], 32, RangeError, 'parents[1]'],
  ['worldMatrices', [floats(32), [-2, 0]], 32, RangeError, 'parents[0]'],
  ['worldMatrices', [floats(32), [-1, 0.5]], 32, RangeError, 'got 0.5'],
  ['transformPoints', [floats(9), floats(3)], 3, RangeError, 'm must be one 4×4 matrix'],
  ['transformPoints', [I, [[1, 2, 3]]], 3, TypeError, 'batches are flat'],
  ['transformNormals', [I, floats(4)], 3, RangeError, 'multiple of 3'],
  ['projectPoints', [I, floats(3), [0, 0, 1]], 3, RangeError, 'viewport'],
  [
    'subdividePatches',
    [floats(48), 20],
    48,
    RangeError,
    'levels must be an integer from 0 to 12, got 20',
  ],
  ['faceNormals', [TRIANGLE, Uint32Array.of(0, 1, 2, 0, 1, 3)], 6, RangeError, 'indices[5]'],
  ['faceNormals', [TRIANGLE, [0, 1, -1]], 3, RangeError, 'got -1'],
  ['faceNormals', [[], Uint32Array.of(0, 0, 0)], 3, RangeError, 'indices[0]'],
  [
    'vertexNormals',
    [TRIANGLE, Uint32Array.of(0, 1, 2 ** 32 - 1), {}],
    9,
    RangeError,
    'got 4294967295',
  ],
  ['vertexNormals', [TRIANGLE, [0, 1, 2 ** 32], {}], 9, RangeError, 'got 4294967296'],
  [
    'vertexNormals',
    [TRIANGLE, [0, 1, 2], { weighting: 'mass' }],
    9,
    RangeError,
    "one of 'angle', 'area', 'uniform', got 'mass'",
  ],
  ['vertexNormals', [TRIANGLE, [0, 1, 2], floats(9)], 9, TypeError, 'options must be an object'],
  ['lightVertices', [floats(6), floats(3), {}], 8, RangeError, 'normals must have length 6'],
  [...lit([]), TypeError, 'lighting must be an object'],
  [...lit({ model: 'gouraud' }), RangeError, "got 'gouraud'"],
  [...lit({ colors: [1] }), RangeError, 'colors must have length 3'],
  [...lit({ material: { shininess: -1 } }), RangeError, 'material.shininess'],
  [...withLight({ type: 'area' }), RangeError, 'lights[1].type'],
  [...withLight({ type: 'point' }), TypeError, 'lights[1].position'],
  [...withLight({ type: 'directional', direction: [0, 0, 0] }), RangeError, 'not zero'],
  [
    ...withLight({ type: 'spot', position: [0, 0, 0], direction: [0, 0, 1] }),
    TypeError,
    'lights[1].cutoff',
  ],
  [
    ...withLight({ type: 'spot', position: [0, 0, 0], direction: [0, 0, 1], cutoff: 30 }),
    RangeError,
    'radians',
  ],
];

onEachBackend('a wrong call', (core) => {
  it.each(BAD_CALLS)(
    'to %s (case %#) says why, writes nothing and leaves the core usable',
    (call, args, length, type, text) => {
      for (const out of [floats(length), core.alloc(Float32Array, length)]) {
        const attempt = () => core[call](...args, out.fill(7));
        expect(attempt).toThrow(type);
        expect(attempt).toThrow(`${call}: `);
        expect(attempt).toThrow(text);
        expectClose(out, Array(length).fill(7), 0);
      }
      expectClose(core.transformPoints(mat4.translation([1, 2, 3]), [1, 1, 1]), [2, 3, 4], 0);
    },
  );

  it.each([20, 1.5, -1, NaN])('for a sphere of level %d is refused', (level) => {
    expect(() => core.sphere({ level })).toThrow(
      new RangeError(`sphere: level must be an integer from 0 to 11, got ${level}`),
    );
  });

  it('for a mesh over the limit, or with wrong options, is refused', () => {
    expect(() => core.sphere({ level: 11, base: 'icosahedron' })).toThrow('from 0 to 10');
    expect(() => core.sphere({ level: 1, base: 'cube' })).toThrow(RangeError);
    expect(() => core.sphere(3)).toThrow(TypeError);
    expect(() => core.tessellatePatches(teapot(), { segments: 0 })).toThrow(RangeError);
    expect(() => core.tessellatePatches(teapot(), { segments: 725 })).toThrow('from 1 to 724');
    expect(() => core.sphere({ level: 1 }, core.sphere({ level: 2 }))).toThrow(
      'out.positions must have exactly',
    );
    expect(() =>
      core.tessellatePatches(
        teapot(),
        { segments: 1, uvs: true },
        core.tessellatePatches(teapot(), { segments: 1 }),
      ),
    ).toThrow('out.uvs');
  });

  it('with an out of the wrong type, or one that partly overlaps an input, is refused', () => {
    expect(() => core.invertMatrices(I, new Float64Array(16))).toThrow(TypeError);
    expect(() => core.cullSpheres(I, floats(4), floats(1))).toThrow('a Uint8Array');
    for (const points of [floats(12), inHeap(core, floats(12))]) {
      expect(() => core.transformPoints(I, points.subarray(0, 9), points.subarray(3))).toThrow(
        'overlap',
      );
      expect(() => core.lightVertices(points.subarray(0, 9), floats(9), {}, points)).toThrow(
        'overlap',
      );
    }
  });

  it('to alloc is refused', () => {
    expect(() => core.alloc(Float64Array, 1)).toThrow(TypeError);
    expect(() => core.alloc(Float32Array, -1)).toThrow(RangeError);
    expect(() => core.allocMesh({ vertexCount: 3 })).toThrow('indexCount');
  });
});

it('createCore refuses wrong options, and states the limits of the heap', () => {
  expect(() => createCore({ backend: 'gpu' })).toThrow(RangeError);
  expect(() => createCore('wasm')).toThrow(TypeError);
  for (const heapBytes of [1000, 3 * 2 ** 30])
    expect(() => createCore({ heapBytes })).toThrow('from 1048576 to 2147483648');
});

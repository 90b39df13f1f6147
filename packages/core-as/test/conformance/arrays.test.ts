// What holds for every batch call, whatever its arrays are and wherever they lie.

import { createCore, mat4 } from '@eyespace/core-as';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { batchCalls, meshCalls } from '../support/calls.js';
import {
  cube,
  expectAccurate,
  expectClose,
  expectSameBits,
  forAll,
  inHeap,
  onEachBackend,
  randomSource,
} from '../support/index.js';

/** A skin is an object of arrays. */
const mapArrays = (args, convert) =>
  args.map((arg) => (ArrayBuffer.isView(arg) || arg.joints ? mapParts(arg, convert) : arg));
const partsOf = (result) => (ArrayBuffer.isView(result) ? [result] : Object.values(result));
const mapParts = (result, convert) =>
  ArrayBuffer.isView(result)
    ? convert(result)
    : Object.fromEntries(Object.entries(result).map(([name, part]) => [name, convert(part)]));

/** An array like `model`, as a view in the middle of a larger one that is full of 7s. */
function fenced(model, allocate) {
  const whole = allocate(model.constructor, model.length + 70).fill(7);
  return Object.assign(whole.subarray(3, 3 + model.length), { whole });
}

function expectFenceIntact({ whole, length }) {
  expectClose([...whole.slice(0, 3), ...whole.slice(3 + length)], Array(70).fill(7), 0);
}

const allCalls = Object.entries({ ...batchCalls, ...meshCalls });

describe('the two back ends', () => {
  const [wasm, ts] = [createCore({ backend: 'wasm' }), createCore({ backend: 'ts' })];

  it.each(allCalls)('agree on %s', (call, makeArgs) => {
    forAll(fc.nat(40), (random, count) => {
      const args = makeArgs(random, count);
      const expected = partsOf(ts[call](...args));
      partsOf(wasm[call](...args)).forEach((part, i) => {
        if (call === 'lightVertices') expectClose(part, expected[i], 5e-4);
        else if (part instanceof Float32Array) expectAccurate(part, expected[i]);
        else expectSameBits(part, expected[i]);
      });
    });
  });
});

onEachBackend('arrays', (core) => {
  it.each(allCalls)(
    '%s gives the same bits in and out of the heap, and writes nothing outside out',
    (call, makeArgs) => {
      for (const count of [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 3001]) {
        const args = makeArgs(randomSource(count), count);
        const { [call]: destructured } = core;
        const expected = destructured(...args);
        expect(partsOf(expected).some(core.owns)).toBe(false);
        for (const heapInputs of [false, true]) {
          for (const allocate of [core.alloc, (type, length) => new type(length)]) {
            const out = mapParts(expected, (part) => fenced(part, allocate));
            expect(
              core[call](
                ...(heapInputs ? mapArrays(args, (array) => inHeap(core, array)) : args),
                out,
              ),
            ).toBe(out);
            partsOf(out).forEach((part, i) => expectSameBits(part, partsOf(expected)[i]));
            partsOf(out).forEach(expectFenceIntact);
          }
        }
      }
    },
  );

  it.each(allCalls)(
    "%s takes plain arrays, doubles, offset views and another core's arrays",
    (call, makeArgs) => {
      const other = createCore({ heapBytes: 2 ** 20 });
      const args = makeArgs(randomSource(5), 11);
      const expected = partsOf(core[call](...args));
      const offsetView = (array) => array.constructor.of(0, ...array).subarray(1);
      for (const convert of [
        (a) => Array.from(a),
        (a) => Float64Array.from(a),
        offsetView,
        (a) => inHeap(other, a),
      ]) {
        partsOf(core[call](...mapArrays(args, convert))).forEach((part, i) =>
          expectSameBits(part, expected[i]),
        );
      }
    },
  );

  it.each([
    ['multiplyMatrices', 0],
    ['multiplyMatrices', 1],
    ['invertMatrices', 0],
    ['worldMatrices', 0],
    ['transformPoints', 1],
    ['transformNormals', 1],
    ['projectPoints', 1],
    ['vertexNormals', 0],
    ['addScaled', 0],
    ['addScaled', 1],
    ['multiplyQuaternions', 0],
    ['multiplyQuaternions', 1],
    ['slerpQuaternions', 0],
    ['slerpQuaternions', 1],
  ])('%s works in place on argument %d', (call, index) => {
    for (const place of [(array) => array.slice(), (array) => inHeap(core, array)]) {
      const random = Object.assign(randomSource(6), { pick: (choices) => choices[0] });
      const args = mapArrays(batchCalls[call](random, 3001), place);
      const expected = core[call](...args);
      expectSameBits(core[call](...args, args[index]), expected);
    }
  });

  it.each([
    'invertMatrices',
    'normalMatrices',
    'composeMatrices',
    'transformPoints',
    'transformNormals',
    'projectPoints',
    'cullSpheres',
    'lightVertices',
    'addScaled',
    'multiplyQuaternions',
    'slerpQuaternions',
  ])('%s gives an item the same result wherever it is in the batch', (call) => {
    forAll((random) => {
      const args = batchCalls[call](random, 9),
        index = random.integer(9);
      const pick = (array) =>
        array.slice((array.length / 9) * index, (array.length / 9) * (index + 1));
      expectSameBits(core[call](...mapArrays(args, pick)), pick(core[call](...args)));
    });
  });

  it('takes 8- and 16-bit indices', () => {
    const { positions, indices } = cube();
    for (const type of [Uint8Array, Uint16Array, Int16Array]) {
      expectSameBits(
        core.vertexNormals(positions, type.from(indices)),
        core.vertexNormals(positions, indices),
      );
    }
  });

  it('rounds doubles to f32 first', () => {
    expectClose(
      core.transformPoints(mat4.translation([-1, 0, 0]), Float64Array.of(1 + 1e-9, 0, 0)),
      [0, 0, 0],
      0,
    );
  });
});

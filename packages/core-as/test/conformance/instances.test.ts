import { createCore, mat4 } from '@eyespace/core-as';
import {
  Frustum,
  Matrix4,
  Sphere,
  Vector3,
  WebGLCoordinateSystem,
  WebGPUCoordinateSystem,
} from 'three';
import { expect, it } from 'vitest';
import { forAll, inHeap, item, items, onEachBackend, randomSource } from '../support/index.js';

const BALL = [0, 0, 0, 1];
const LENS = mat4.perspective(1, 1, 1, 100);
const at = (...places) =>
  Float32Array.from(places.flatMap((place) => [...mat4.translation(place)]));
const listOf = ({ count, indices }) => [...indices.subarray(0, count)];

/** Turned, stretched and mirrored. */
const scattered = (random, count, shear = 0) =>
  Float32Array.from(
    Array.from({ length: count }, () => {
      const m = mat4.compose(random.vector(3, -25, 25), random.unit(4), random.vector(3, -3, 3));
      for (const k of [1, 4, 9]) m[k] += shear * random(-1, 1);
      return [...m];
    }).flat(),
  );

onEachBackend('cullInstances', (core) => {
  it.each([
    ['cullInstances', mat4.perspective(1, 1.5, 1, 40), WebGLCoordinateSystem],
    ['cullInstances', mat4.ortho(-15, 15, -9, 9, 1, 40), WebGLCoordinateSystem],
    ['cullInstancesZO', mat4.perspectiveZO(1, 1.5, 1, 40), WebGPUCoordinateSystem],
    ['cullInstancesZO', mat4.orthoZO(-15, 15, -9, 9, 1, 40), WebGPUCoordinateSystem],
    ['cullInstancesZO', mat4.perspectiveReverseZ(1, 1.5, 1, 40), WebGPUCoordinateSystem],
  ])("%s lists what three's frustum keeps, in each order (%#)", (call, lens, system) =>
    forAll((random) => {
      const count = random.pick([0, 1, 2, 3, 5, 127, 130]),
        matrices = scattered(random, count),
        spheres = random.floats(4 * random.pick([1, count]), 0, 2);
      const view = mat4.lookAt(random.vector(3, -20, 20), [0, 0, 0], [0, 1, 0]),
        camera = mat4.multiply(lens, view),
        frustum = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(camera), system);
      const placed = items(matrices, 16).map((m, i) => {
        const [x, y, z, radius] = item(spheres, 4, spheres.length === 4 ? 0 : i);
        return new Sphere(new Vector3(x, y, z), radius).applyMatrix4(new Matrix4().fromArray(m));
      });
      const kept = placed.flatMap((sphere, i) => (frustum.intersectsSphere(sphere) ? i : [])),
        depths = placed.map(({ center }) => -center.applyMatrix4(new Matrix4().fromArray(view)).z),
        nearFirst = kept.toSorted((a, b) => depths[a] - depths[b]);
      const listed = (order) => listOf(core[call](camera, matrices, spheres, { order }));
      expect(listed(undefined)).toEqual(kept);
      expect(listed('nearFirst')).toEqual(nearFirst);
      expect(listed('farFirst')).toEqual(nearFirst.toReversed());
    }),
  );

  it('keeps a sheared instance that reaches into view, and culls one that does not', () => {
    // Its ellipsoid reaches 4 along x, though no column is longer than 2.92.
    const sheared = (x) =>
      mat4.rotateZ(mat4.scale(mat4.translation([x, 0, -5]), [4, 1, 1]), Math.PI / 4);
    const matrices = [4.5, 4.99, 5.01].flatMap((x) => [...sheared(x)]);
    expect(listOf(core.cullInstances(mat4.ortho(-1, 1, -1, 1, 1, 9), matrices, BALL))).toEqual([
      0, 1,
    ]);
  });

  it('keeps every sheared ellipsoid that is outside no plane', () =>
    forAll((random) => {
      const matrices = scattered(random, 300, 4),
        { planes } = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(LENS));
      const isInside = (m, { normal, constant }) => {
        const [x, y, z, offset] = items(m, 4).map((column) => normal.dot(new Vector3(...column)));
        return offset + constant >= -Math.hypot(x, y, z);
      };
      const wanted = items(matrices, 16).flatMap((m, i) =>
        planes.every((plane) => isInside(m, plane)) ? i : [],
      );
      const kept = listOf(core.cullInstances(LENS, matrices, BALL));
      expect(kept).toEqual(expect.arrayContaining(wanted));
      expect(kept.length).toBeLessThan(150);
    }));

  it('keeps the order of equal depths, and puts a NaN last', () => {
    const matrices = at([0, 0, NaN], [1, 0, -9], [0, 0, -5], [0, 0, 50], [0, 1, -9], [1, 1, -5]);
    const listed = (order) => listOf(core.cullInstances(LENS, matrices, BALL, { order }));
    expect(listed('nearFirst')).toEqual([2, 5, 1, 4, 0]);
    expect(listed('farFirst')).toEqual([1, 4, 2, 5, 0]);
  });

  it.each(['index', 'farFirst'])(
    'writes only the first slots, wherever the arrays are (%s)',
    (order) => {
      const count = 70_001,
        matrices = scattered(randomSource(1), count),
        spheres = randomSource(2).floats(4 * count, 0, 1);
      const wanted = listOf(core.cullInstances(LENS, matrices, spheres, { order })),
        small = createCore({ backend: core.backend, heapBytes: 2 ** 20 });
      expect(wanted.length).toBeGreaterThan(1000);
      for (const each of [core, small]) {
        const out = { count: 0, indices: each.alloc(Uint32Array, count).fill(count) };
        expect(each.cullInstances(LENS, inHeap(each, matrices), spheres, { order }, out)).toBe(out);
        expect(listOf(out)).toEqual(wanted);
        expect(new Set(out.indices.subarray(out.count))).toEqual(new Set([count]));
      }
    },
  );

  it('refuses wrong calls, and writes nothing', () => {
    const matrices = at([0, 0, -5], [0, 0, -6], [0, 0, -7]),
      out = { count: 9, indices: new Uint32Array(3) };
    const call = (spheres, options, result) => () =>
      core.cullInstances(LENS, matrices, spheres, options, result);
    expect(call([...BALL, ...BALL], {}, out)).toThrow(
      'spheres must have length 12, 4 for each of the 3 items in matrices, or be one for all',
    );
    expect(call(BALL, { order: 'near' }, out)).toThrow("order must be one of 'index', 'nearFirst'");
    expect(call(BALL, {}, out.indices)).toThrow('out must be an object');
    expect(call(BALL, {}, { indices: new Uint32Array(2) })).toThrow(
      'out.indices must have exactly',
    );
    expect(call(BALL, {}, { indices: new Uint32Array(matrices.buffer, 0, 3) })).toThrow(
      'must not overlap matrices',
    );
    expect(out).toEqual({ count: 9, indices: new Uint32Array(3) });
  });
});

onEachBackend('sortByDepth', (core) => {
  it("agrees with the engine's stable sort, for depths of any size and sign", () =>
    forAll((random) => {
      const depth = () =>
        random.pick([
          0,
          -0,
          1,
          1e-42,
          random(),
          random(-9, 9),
          random(-1, 1) * 10 ** random(-30, 30),
        ]);
      const z = Float32Array.from({ length: random.pick([0, 1, 6, 513, 3000]) }, depth),
        points = [...z].flatMap((value) => [random(), random(), value]);
      expect([...core.sortByDepth(mat4.identity(), points)]).toEqual(
        [...z.keys()].sort((a, b) => z[a] - z[b]),
      );
    }));

  it('goes by the depth in eye space, and puts a NaN last', () => {
    const view = mat4.lookAt([9, 0, 0], [0, 0, 0], [0, 1, 0]);
    expect(core.sortByDepth(view, [NaN, 0, 0, 1, 50, 0, 12, 0, 0, -3, 0, 0, 0, 0, 7]).join()).toBe(
      '3,4,1,2,0',
    );
  });

  it('puts a NaN of either sign after an infinite depth', () => {
    const z = Float32Array.of(NaN, 0, Infinity, 1, -Infinity, Infinity);
    new Uint32Array(z.buffer)[1] = 0xffffffff;
    const points = new Float32Array(18);
    new Uint32Array(z.buffer).forEach(
      (bits, i) => (new Uint32Array(points.buffer)[3 * i + 2] = bits),
    );
    expect(core.sortByDepth(mat4.identity(), points).join()).toBe('4,3,2,5,0,1');
  });
});

onEachBackend('gather', (core) => {
  it('copies the chosen items of any width, in order', () =>
    forAll((random) => {
      const width = 1 + random.integer(20),
        all = random.floats(width * 30),
        chosen = Array.from({ length: random.integer(40) }, () => random.integer(30));
      const wanted = Float32Array.from(chosen.flatMap((i) => item(all, width, i)));
      expect(core.gather(all, width, chosen)).toEqual(wanted);
      const selection = { count: chosen.length, indices: Uint32Array.of(...chosen, 99) };
      expect(core.gather(inHeap(core, all), width, selection)).toEqual(wanted);
    }));

  it('returns a longer out, whose rest is as it was', () => {
    for (const out of [new Float32Array(5), core.alloc(Float32Array, 5)]) {
      expect(core.gather([1, 2, 3, 4], 2, [1], out.fill(7))).toBe(out);
      expect([...out]).toEqual([3, 4, 7, 7, 7]);
    }
  });

  it('refuses wrong calls, and writes nothing', () => {
    const out = core.alloc(Float32Array, 9),
      all = new Float32Array(40).fill(1);
    for (const source of [all, inHeap(core, all)])
      for (const selection of [
        [0, 40],
        [0, -1],
        [0, 0.5],
        Uint32Array.of(0, 40),
        Uint32Array.of(0, 2 ** 31, 0, 0, 0),
      ])
        expect(() => core.gather(source, 1, selection, out)).toThrow(
          'gather: selection[1] must be an integer from 0 to below the item count, 40',
        );
    expect(() => core.gather(all, 0, [0], out)).toThrow('width must be an integer from 1');
    expect(() => core.gather(all, 3, [0], out)).toThrow('multiple of 3');
    expect(() => core.gather(all, 10, [0], out)).toThrow(
      'out must be a Float32Array of length 10 or more',
    );
    expect(() => core.gather(all, 1, { count: 2, indices: [0] }, out)).toThrow(
      'selection.count must be',
    );
    expect(() => core.gather(all, 1, [1, 0], all)).toThrow('out must not overlap items');
    expect(Math.max(...out)).toBe(0);
  });
});

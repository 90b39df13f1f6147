import { createCore, mat4, quat } from '@eyespace/core-as';
import {
  Bone,
  BufferAttribute,
  BufferGeometry,
  Matrix3,
  Matrix4,
  Quaternion,
  Skeleton,
  SkinnedMesh,
  Vector3,
} from 'three';
import { expect, it } from 'vitest';
import { batchCalls, quaternions } from '../support/calls.js';
import {
  expectAccurate,
  expectClose,
  expectSameBits,
  forAll,
  item,
  items,
  onEachBackend,
  randomSource,
} from '../support/index.js';

const oneOrEach = (array, stride, i) => item(array, stride, array.length === stride ? 0 : i);
const turnOf = (array, i) => new Quaternion(...oneOrEach(array, 4, i));
const tabulate = (count, compute) =>
  Array.from({ length: count }, (_, i) => compute(i).toArray()).flat();

onEachBackend('animation', (core) => {
  it('adds a scaled array', () => {
    expect(core.addScaled([1, 2, 3, 4, 5], [2, 0, -2, 8, 1], 0.5).join()).toBe('2,2,2,8,5.5');
    expect(() => core.addScaled([1, 2], [1], 1)).toThrow('addScaled: b must have length 2');
    expect(() => core.addScaled([1], [1], [1])).toThrow('scale must be a finite number');
  });

  it('multiplies quaternions as three does, either side one for all', () =>
    forAll((random) => {
      const count = random.pick([0, 1, 2, 7, 2500]),
        [a, b] = random
          .pick([
            [count, count],
            [1, count],
            [count, 1],
          ])
          .map((n) => quaternions(random, n));
      expectAccurate(
        core.multiplyQuaternions(a, b),
        tabulate(count, (i) => turnOf(a, i).multiply(turnOf(b, i))),
      );
    }));

  it('slerps as three does, any input one for all', () =>
    forAll((random) => {
      const count = random.pick([0, 1, 2, 7, 130, 2500]),
        [a, b, t] = random.pick([
          [count, count, count],
          [1, count, 1],
          [count, 1, count],
          [1, 1, count],
        ]);
      const [from, to, shares] = [
        quaternions(random, a),
        quaternions(random, b),
        random.floats(t, 0, 1),
      ];
      expectClose(
        core.slerpQuaternions(from, to, t === 1 ? shares[0] : shares),
        tabulate(count, (i) => turnOf(from, i).slerp(turnOf(to, i), oneOrEach(shares, 1, i)[0])),
        1e-6,
      );
    }));

  it('slerps at an even pace about one axis, by any angle and past both ends', () =>
    forAll((random) => {
      const axis = random.unit(3),
        angle = random.pick([0, 1e-6, 1e-3, 0.05, 3.14, random(0, 3)]),
        shares = [0, 1, ...random.floats(9, -6, 6)],
        sign = random.pick([1, -1]);
      const end = quat.fromAxisAngle(axis, angle).map((x) => sign * x),
        turns = core.slerpQuaternions([0, 0, 0, 1], end, shares);
      expectClose(
        turns,
        shares.flatMap((t) => quat.fromAxisAngle(axis, t * angle, [])),
        3e-6,
      );
      expectClose(turns.subarray(0, 8), [0, 0, 0, 1, ...end.map((x) => sign * x)], 0);
    }));

  it('refuses batches of different lengths', () => {
    const [two, three] = [2, 3].map((n) => quaternions(randomSource(1), n));
    expect(() => core.multiplyQuaternions(two, three)).toThrow(
      'b must have length 8, 4 for each of the 2 items in a, or be one for all',
    );
    expect(() => core.multiplyQuaternions(two, two.subarray(4), two)).toThrow(
      'out must not overlap b',
    );
    expect(() => core.slerpQuaternions(two, two, [0, 0, 0])).toThrow('t must have length 2');
    expect(() => core.slerpQuaternions(two, two, NaN)).toThrow('t must be a finite number');
  });

  it('composes with one translation, rotation or scale for all', () =>
    forAll((random) => {
      const count = random.pick([0, 1, 6, 1001]),
        [t, r, s] = random.pick([
          [1, count, count],
          [count, 1, 1],
          [1, 1, count],
          [1, count, 1],
        ]);
      const [moves, turns, sizes] = [
        random.floats(3 * t),
        quaternions(random, r),
        random.floats(3 * s),
      ];
      const vector = (array, i) => new Vector3(...oneOrEach(array, 3, i));
      expectAccurate(
        core.composeMatrices(moves, turns, sizes),
        tabulate(count, (i) =>
          new Matrix4().compose(vector(moves, i), turnOf(turns, i), vector(sizes, i)),
        ),
      );
    }));
});

onEachBackend('skinVertices', (core) => {
  const MOVES = [...mat4.translation([1, 0, 0]), ...mat4.scaling([0, 0, 0])];

  it("puts vertices where three's SkinnedMesh has them, and turns normals by the blended matrix", () =>
    forAll((random) => {
      const count = random.pick([1, 3, 64, 67]),
        [skin] = batchCalls.skinVertices(random, count),
        poses = Array.from({ length: 5 }, () =>
          mat4.compose(
            random.vector(3),
            quat.fromAxisAngle(random.unit(3), 1),
            random.vector(3, 0.5, 2),
          ),
        );
      const mesh = new SkinnedMesh(
        new BufferGeometry()
          .setAttribute('position', new BufferAttribute(skin.positions, 3))
          .setAttribute('skinIndex', new BufferAttribute(skin.joints, 4))
          .setAttribute('skinWeight', new BufferAttribute(skin.weights, 4)),
      );
      mesh.bind(new Skeleton(poses.map(() => new Bone())), new Matrix4());
      mesh.skeleton.bones.forEach((bone, j) => bone.matrixWorld.fromArray(poses[j]));
      const normalOf = (i) =>
        item(skin.joints, 4, i)
          .reduce((sum, joint, k) => {
            const turn = new Matrix3().setFromMatrix4(mesh.skeleton.bones[joint].matrixWorld);
            return sum.addScaledVector(
              new Vector3(...item(skin.normals, 3, i)).applyMatrix3(turn),
              skin.weights[4 * i + k],
            );
          }, new Vector3())
          .normalize();
      const { positions, normals } = core.skinVertices(
        skin,
        poses.flatMap((m) => [...m]),
      );
      expectAccurate(
        positions,
        tabulate(count, (i) => mesh.getVertexPosition(i, new Vector3())),
      );
      expectAccurate(normals, tabulate(count, normalOf));
    }));

  it.each([Uint8Array, Int8Array, Uint16Array, Int32Array, Float32Array, Array])(
    'passes over any joint of no weight, even one whose matrix is NaN (%#)',
    (type) => {
      const skin = {
        positions: [1, 2, 3],
        joints: type.from([0, -1, 1, 99]),
        weights: [0, 0, 2, -0],
      };
      expect(core.skinVertices(skin, [...Array(16).fill(NaN), ...MOVES])).toEqual({
        positions: Float32Array.of(4, 4, 6),
      });
    },
  );

  it('gives zeros for a normal that collapses, and unit ones at any scale', () => {
    const skin = {
      positions: Array(9).fill(0),
      normals: [0, 1, 0, 0, 1e-30, 0, 0, 0, 1e30],
      joints: [1, 0, 0, 0, ...Array(8).fill(0)],
      weights: Array(3).fill([1, 0, 0, 0]).flat(),
    };
    expectClose(core.skinVertices(skin, MOVES).normals, [0, 0, 0, 0, 1, 0, 0, 0, 1], 1e-7);
  });

  it('works in place, and for a skin that is larger than the heap', () => {
    const [skin, pose] = batchCalls.skinVertices(randomSource(1), 20_001),
      wanted = core.skinVertices(skin, pose);
    createCore({ backend: core.backend, heapBytes: 2 ** 20 }).skinVertices(skin, pose, skin);
    expectSameBits(skin.positions, wanted.positions);
    expectSameBits(skin.normals, wanted.normals);
    expect(items(wanted.normals, 3).every((n) => Math.abs(Math.hypot(...n) - 1) < 1e-6)).toBe(true);
  });

  it('refuses wrong calls, and writes nothing', () => {
    const skin = { positions: [1, 2, 3], joints: [0, 0, 0, 0], weights: [0.5, 0, 0.5, 0] },
      out = { positions: core.alloc(Float32Array, 3) };
    const call =
      (change, result = out) =>
      () =>
        core.skinVertices({ ...skin, ...change }, MOVES, result);
    for (const joints of [
      Uint8Array.of(0, 0, 2, 0),
      Uint16Array.of(0, 0, 256, 0),
      Uint32Array.of(0, 0, 2 ** 31, 0),
      [0, 0, -1, 0],
      [0, 0, 0.5, 0],
    ])
      expect(call({ joints })).toThrow(
        'skinVertices: joints[2] must be an integer from 0 to below the joint count, 2',
      );
    expect(call({ weights: [1] })).toThrow('weights must have length 4');
    expect(call({ normals: [0, 0, 1] })).toThrow('out.normals must be a Float32Array');
    expect(call({ normals: [0, 0, 1] }, { ...out, normals: out.positions })).toThrow(
      'must not overlap out.positions',
    );
    expect([...out.positions]).toEqual([0, 0, 0]);
  });
});

import { mat3, mat4, quat, vec2, vec3, vec4 } from '@eyespace/math-ts';
import * as gl from 'gl-matrix';
import { Euler, Quaternion, Vector3 } from 'three';
import { describe, expect, it } from 'vitest';
import { dot, expectAccurate, expectClose, forAll } from './support.js';

const THEIR_NAMES = {
  addScaled: 'scaleAndAdd',
  lengthSquared: 'squaredLength',
  distanceSquared: 'squaredDistance',
};

/** Compares a function with gl-matrix's. `kinds` has a letter for each argument. */
function check(ours, theirs, size, name, kinds) {
  forAll((random) => {
    const make = {
      v: () => random.vector(size),
      s: () => random(0, 1),
      m: random.matrix,
      q: () => random.unit(4),
      n: () => random.vector(9),
    };
    const args = [...kinds].map((kind) => make[kind]());
    const peer = theirs[THEIR_NAMES[name] ?? name];
    const result = ours[name](...args);
    if (typeof result === 'number') return expectClose([result], [peer(...args)], 1e-12);
    const expected = peer([], ...args);
    expect(result).toBeInstanceOf(Float32Array);
    expectClose(ours[name](...args, args[0]), expected, 1e-12);
  });
}

const SHARED = Object.entries({
  copy: 'v',
  add: 'vv',
  addScaled: 'vvs',
  subtract: 'vv',
  multiply: 'vv',
  divide: 'vv',
  scale: 'vs',
  negate: 'v',
  min: 'vv',
  max: 'vv',
  lerp: 'vvs',
  dot: 'vv',
  length: 'v',
  lengthSquared: 'v',
  distance: 'vv',
  normalize: 'v',
  transformMat4: 'vm',
});

describe('matches gl-matrix', () => {
  const only3 = Object.entries({
    cross: 'vv',
    angle: 'vv',
    distanceSquared: 'vv',
    transformMat3: 'vn',
    transformQuat: 'vq',
  });
  it.each([...SHARED, ...only3])('vec3.%s', (name, kinds) => check(vec3, gl.vec3, 3, name, kinds));
  const turns = ['rotateX', 'rotateY', 'rotateZ'];
  it.each(turns)('vec3.%s', (name) => check(vec3, gl.vec3, 3, name, 'vvs'));
  const only2 = Object.entries({
    angle: 'vv',
    distanceSquared: 'vv',
    rotate: 'vvs',
    transformMat3: 'vn',
  });
  // Its vec2.transformMat4 does not divide by w.
  const shared2 = SHARED.filter(([name]) => name !== 'transformMat4');
  it.each([...shared2, ...only2])('vec2.%s', (name, kinds) => check(vec2, gl.vec2, 2, name, kinds));
  it.each(SHARED)('vec4.%s', (name, kinds) => check(vec4, gl.vec4, 4, name, kinds));

  const rotations = {
    normalize: 'v',
    multiply: 'qq',
    conjugate: 'q',
    invert: 'v',
    slerp: 'qqs',
    rotateX: 'qs',
    rotateY: 'qs',
    rotateZ: 'qs',
  };
  it.each(Object.entries(rotations))('quat.%s', (name, kinds) =>
    check(quat, gl.quat, 4, name, kinds),
  );
});

describe('vectors', () => {
  it('are made and compared', () => {
    expect([vec3.create(1), vec4.set(1, 2, 3, 4, [])]).toEqual([
      Float32Array.of(1, 0, 0),
      [1, 2, 3, 4],
    ]);
    expect([
      vec3.equals([1, 2, 3], [1, 2, 3 + 1e-7]),
      vec4.equals([1, 2, 3, 4], [1, 2, 3, NaN]),
    ]).toEqual([true, false]);
  });

  it.each([1e-300, 1e-6, 1e300])('of length %d are made unit', (length) => {
    expectClose(vec3.normalize([length, 0, 0]), [1, 0, 0], 0);
  });

  it('that are zero stay zero, in dst too', () => {
    expect(vec3.normalize([0, 0, 0], [7, 7, 7])).toEqual([0, 0, 0]);
  });

  it('reflect and turn as in three', () => {
    forAll((random) => {
      const [v, n] = [random.vector(3), random.unit(3)];
      expectAccurate(vec3.reflect(v, n), new Vector3(...v).reflect(new Vector3(...n)).toArray());
      expectAccurate(vec3.transformDirection(v, mat4.translate(mat4.rotationZ(Math.PI / 2), n)), [
        -v[1],
        v[0],
        v[2],
      ]);
    });
  });

  it('refuse a dst that is too short', () => {
    expect(() => vec3.add([1, 2, 3], [1, 2, 3], new Float32Array(2))).toThrow(RangeError);
  });
});

describe('quaternions', () => {
  /** q and −q are the same rotation. */
  const expectSameRotation = (a, b) =>
    expectAccurate(
      Array.from(a, (x) => x * Math.sign(dot(a, b))),
      b,
    );

  it.each(['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'])(
    "from Euler angles in order %s match three's",
    (order) => {
      forAll((random) => {
        const angles = random.vector(3, -4, 4);
        expectSameRotation(
          quat.fromEuler(...angles, order),
          new Quaternion().setFromEuler(new Euler(...angles, order.toUpperCase())).toArray(),
        );
      });
    },
  );

  it('convert to and from an axis and angle, and from matrices', () => {
    forAll((random) => {
      const [axis, angle] = [random.unit(3), random.pick([random(0.1, 3), Math.PI])];
      const q = gl.quat.setAxisAngle([], axis, angle);
      expectSameRotation(
        quat.fromAxisAngle(
          axis.map((x) => 3 * x),
          angle,
        ),
        q,
      );
      expectSameRotation(quat.fromMatrix(mat4.fromQuat(q)), q);
      expectSameRotation(quat.fromMatrix(mat3.fromQuat(q)), q);
      const back = quat.toAxisAngle(q);
      expectAccurate([...back.axis, back.angle], [...axis, angle]);
      expectAccurate([quat.angle(quat.identity(), q)], [angle]);
    });
  });

  it('turn one direction into another, its opposite too', () => {
    forAll((random) => {
      const from = random.unit(3);
      for (const to of [random.unit(3), from, from.map((x) => -x)])
        expectAccurate(vec3.transformQuat(from, quat.rotationTo(from, to)), to);
    });
  });

  it('slerp between equal rotations', () => {
    expectAccurate(quat.slerp([0, 0, 0, 1], [0, 0, 0, -1], 0.3), [0, 0, 0, 1]);
  });
});

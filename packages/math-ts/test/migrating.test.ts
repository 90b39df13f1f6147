// What people who come from three.js and gl-matrix reach for.

import { degToRad, mat3, mat4, quat, radToDeg, vec2, vec3, vec4 } from '@eyespace/math-ts';
import * as gl from 'gl-matrix';
import {
  Euler,
  Matrix4,
  Object3D,
  PerspectiveCamera,
  Quaternion,
  Raycaster,
  Vector2,
  Vector3,
  WebGPUCoordinateSystem,
} from 'three';
import { describe, expect, it } from 'vitest';
import { expectClose, forAll } from './support.js';

it('converts whole turns exactly', () => {
  expect([90, -180, 360].map(degToRad)).toEqual([Math.PI / 2, -Math.PI, 2 * Math.PI]);
  expect([Math.PI / 2, -Math.PI].map(radToDeg)).toEqual([90, -180]);
});

it("has vec2's cross and transformMat4 as three does", () =>
  forAll((random) => {
    const [a, b, m] = [random.vector(2), random.vector(2), random.matrix()];
    expect(vec2.cross(a, b)).toBe(new Vector2(...a).cross(new Vector2(...b)));
    const { x, y } = new Vector3(...a, 0).applyMatrix4(new Matrix4().fromArray(m));
    expectClose(vec2.transformMat4(a, m, []), [x, y], 1e-12);
  }));

describe.each(['xyz', 'xzy', 'yxz', 'yzx', 'zxy', 'zyx'])(
  'quat.toEuler in the order %s',
  (order) => {
    const threes = (q) =>
      new Euler()
        .setFromQuaternion(new Quaternion(...q), order.toUpperCase())
        .toArray()
        .slice(0, 3);

    it("gives three's angles, for a quaternion of any length", () =>
      forAll((random) => {
        const q = random.unit(4);
        expectClose(quat.toEuler(vec4.scale(q, -3, []), order, []), threes(q), 1e-9);
      }));

    it('keeps the rotation at and near gimbal lock', () =>
      forAll((random) => {
        const angles = random.vector(3, -3, 3),
          gap = random.pick([0, 1e-7, 1e-5, 1e-3]);
        angles['xyz'.indexOf(order[1])] = random.pick([-1, 1]) * (Math.PI / 2 - gap);
        const q = quat.fromEuler(...angles, order),
          back = quat.toEuler(q, order, []);
        expect(quat.angle(quat.fromEuler(...back, order, []), q)).toBeLessThan(1e-6);
        if (gap === 0) expectClose(back, threes(quat.fromEuler(...angles, order, [])), 1e-6);
      }));
  },
);

it("aims as three's objects do, and targets as gl-matrix does", () =>
  forAll((random) => {
    const [eye, target, up] = [0, 0, 0].map(() => random.vector(3, -9, 9)),
      object = new Object3D();
    object.position.fromArray(eye);
    object.up.fromArray(up);
    object.lookAt(...target);
    object.updateMatrix();
    expectClose(mat4.aim(eye, target, up, []), object.matrix.elements, 1e-12);
    expectClose(
      mat4.targetTo(eye, target, up, eye),
      gl.mat4.targetTo([], object.position.toArray(), target, up),
      1e-12,
    );
  }));

it('sets a translation, and makes a reversed frustum, as three does', () => {
  const m = mat4.rotationX(1, []);
  expect(mat4.setTranslation(m, [1, 2, 3], [])).toEqual(
    new Matrix4().fromArray(m).setPosition(1, 2, 3).elements,
  );
  const { elements } = new Matrix4().makePerspective(
    -1,
    2,
    4,
    -3,
    5,
    60,
    WebGPUCoordinateSystem,
    true,
  );
  expectClose(mat4.frustumReverseZ(-1, 2, -3, 4, 5, 60, []), elements, 1e-12);
});

describe('the ray through a pixel', () => {
  it.each([
    ['pixelRay', 'perspective'],
    ['pixelRayZO', 'perspectiveZO'],
    ['pixelRayZO', 'perspectiveReverseZ'],
  ])("%s with %s is three's, from the near plane", (call, lens) =>
    forAll((random) => {
      const camera = new PerspectiveCamera(60, 2),
        caster = new Raycaster(),
        [x, y] = random.vector(2);
      camera.position.fromArray(random.vector(3, -9, 9));
      camera.quaternion.fromArray(random.unit(4));
      camera.updateMatrixWorld();
      caster.setFromCamera(new Vector2(x, y), camera);
      const view = camera.matrixWorldInverse.elements,
        mvp = mat4.multiply(
          mat4[lens](Math.PI / 3, 2, 0.5, random.pick([9, Infinity]), []),
          view,
          [],
        ),
        dst = { origin: [], direction: [] };
      expect(vec3[call]([110 + 100 * x, 70 + 50 * y], mvp, [10, 20, 200, 100], dst)).toBe(dst);
      expectClose(dst.direction, caster.ray.direction.toArray(), 1e-9);
      expectClose(
        [
          caster.ray.distanceToPoint(new Vector3(...dst.origin)),
          vec3.transformMat4(dst.origin, view, [])[2],
        ],
        [0, -0.5],
        1e-7,
      );
    }),
  );

  it('runs parallel in an orthographic view, and is null where there is none', () => {
    for (const [call, lens] of [
      ['pixelRay', 'ortho'],
      ['pixelRayZO', 'orthoZO'],
    ]) {
      const { origin, direction } = vec3[call](
        [3, 1],
        mat4[lens](-2, 2, -2, 2, 1, 9),
        [0, 0, 4, 4],
      );
      expectClose([...origin, ...direction], [1, -1, -1, 0, 0, -1], 0);
    }
    expect(vec3.pixelRay([0, 0], mat4.scaling([1, 1, 0]), [0, 0, 4, 4])).toBeNull();
    expect(vec3.pixelRay([0, 0], mat4.identity(), [0, 0, 0, 4])).toBeNull();
  });
});

describe("three's objects", () => {
  it('are refused with the remedy', () => {
    expect(() => vec3.add([1, 2, 3], new Vector3())).toThrow(
      'vec3.add: b must be an array of numbers, got an instance of Vector3; pass its toArray()',
    );
    expect(() => vec3.copy([1, 2, 3], new Vector3())).toThrow('got an instance of Vector3');
  });

  const takingArrays = Object.entries({ vec2, vec3, vec4, quat, mat3, mat4 }).flatMap(
    ([space, all]) =>
      Object.entries(all).flatMap(([name, call]) => {
        const parameters = /\((.*?)\)/s
          .exec(call)[1]
          .split(',')
          .map((each) => each.trim());
        const isArray = (each) =>
          /^([abmqv]|axis|eye|target|up|from|to|origin|incident|normal|translation|rotation|scale|point|pixel|window|mvp|viewport|view)$/.test(
            each,
          );
        return parameters.filter(isArray).map((parameter) => {
          const valid = (each) => {
            const lengths = { eye: 3, target: 3, up: 3, pixel: 2, viewport: 4 };
            if (isArray(each))
              return Array.from({ length: lengths[each] ?? 16 }, (_, i) =>
                Math.cos(each.length + i * i),
              );
            return each === 'dst' || each.includes('=') ? undefined : 1;
          };
          return [
            `${space}.${name}`,
            parameter,
            () =>
              call(...parameters.map((each) => (each === parameter ? new Vector3() : valid(each)))),
          ];
        });
      }),
  );

  it('are refused wherever an array is read', () => {
    const isRefused = ([, , attempt]) => {
      try {
        attempt();
      } catch (error) {
        return error.message.includes('Vector3');
      }
    };
    expect(takingArrays.length).toBeGreaterThan(180);
    expect(
      takingArrays.filter((each) => !isRefused(each)).map((each) => each.slice(0, 2).join(' ')),
    ).toEqual([]);
  });
});

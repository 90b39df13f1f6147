import { mat3, mat4, vec3 } from '@eyespace/math-ts';
import * as gl from 'gl-matrix';
import { describe, expect, it } from 'vitest';
import { dot, expectAccurate, expectClose, forAll, items } from './support.js';

const DOUBLE = 1e-12;

describe('matches gl-matrix', () => {
  const m = (random) => random.matrix(),
    v = (random) => random.vector(3),
    q = (random) => random.unit(4);
  const angle = (random) => random(-7, 7),
    low = (random) => random(0.1, 1),
    high = (random) => random(2, 9);
  const box = [low, high, low, high, low, high];

  it.each([
    ['identity', 'identity', []],
    ['copy', 'copy', [m]],
    ['transpose', 'transpose', [m]],
    ['invert', 'invert', [m]],
    ['multiply', 'multiply', [m, m]],
    ['translation', 'fromTranslation', [v]],
    ['scaling', 'fromScaling', [v]],
    ['rotationX', 'fromXRotation', [angle]],
    ['rotationY', 'fromYRotation', [angle]],
    ['rotationZ', 'fromZRotation', [angle]],
    ['translate', 'translate', [m, v]],
    ['scale', 'scale', [m, v]],
    ['fromQuat', 'fromQuat', [q]],
    ['rotateX', 'rotateX', [m, angle]],
    ['rotateY', 'rotateY', [m, angle]],
    ['rotateZ', 'rotateZ', [m, angle]],
    ['lookAt', 'lookAt', [v, v, v]],
    ['getTranslation', 'getTranslation', [m]],
    ['perspective', 'perspectiveNO', [low, high, low, high]],
    ['perspectiveZO', 'perspectiveZO', [low, high, low, high]],
    ['frustum', 'frustum', box],
    ['ortho', 'orthoNO', box],
    ['orthoZO', 'orthoZO', box],
  ])('mat4.%s', (name, theirs, makers) => {
    forAll((random) => {
      const args = makers.map((make) => make(random));
      const expected = gl.mat4[theirs]([], ...args);
      expect(mat4[name](...args)).toBeInstanceOf(Float32Array);
      expectClose(mat4[name](...args, []), expected, DOUBLE);
      if (makers[0] === m)
        expectClose(mat4[name](...args, args[0]).slice(0, expected.length), expected, DOUBLE);
    });
  });

  it('where it orders the arguments otherwise', () => {
    forAll((random) => {
      const [a, axis, turn, t, r, s] = [m, v, angle, v, q, v].map((make) => make(random));
      expectClose(mat4.axisRotation(axis, turn, []), gl.mat4.fromRotation([], turn, axis), DOUBLE);
      expectClose(mat4.axisRotate(a, axis, turn, []), gl.mat4.rotate([], a, turn, axis), DOUBLE);
      expectClose(
        mat4.compose(t, r, s, []),
        gl.mat4.fromRotationTranslationScale([], r, t, s),
        DOUBLE,
      );
      expect(mat4.determinant(a)).toBeCloseTo(gl.mat4.determinant(a), 9);
    });
  });

  it('mat3', () => {
    forAll((random) => {
      const [m4, r] = [m(random), q(random)];
      const [a, b] = [m4, m(random)].map((matrix) => gl.mat3.fromMat4([], matrix));
      expectClose(mat3.fromMat4(mat4.fromMat3(a), []), a, 0);
      expectClose(mat3.identity(), gl.mat3.create(), 0);
      expectClose(mat3.transpose(mat3.copy(a), []), gl.mat3.transpose([], a), 0);
      expectClose(mat3.multiply(a, b, []), gl.mat3.multiply([], a, b), DOUBLE);
      expectClose(mat3.invert(a, []), gl.mat3.invert([], a), DOUBLE);
      expectClose(mat3.fromQuat(r, []), gl.mat3.fromQuat([], r), DOUBLE);
      expectClose(mat3.normalMatrix(m4, []), gl.mat3.transpose([], gl.mat3.invert([], a)), DOUBLE);
      expect(mat3.determinant(a)).toBeCloseTo(gl.mat3.determinant(a), 9);
      expect([
        mat3.equals(a, a),
        mat3.equals(a, b),
        mat4.equals(m4, m4),
        mat4.equals(m4, m4.with(15, 0)),
      ]).toEqual([true, false, true, false]);
    });
  });
});

describe('inverses', () => {
  it.each([1e-13, 1e13])('have no epsilon: a scale of %d', (s) => {
    expectAccurate(vec3.transformMat4([s, s, s], mat4.invert(mat4.scaling([s, s, s]))), [1, 1, 1]);
    expectAccurate(mat3.normalMatrix(mat4.scaling([s, s, s])), [
      1 / s,
      0,
      0,
      0,
      1 / s,
      0,
      0,
      0,
      1 / s,
    ]);
  });

  it('are null for a singular matrix', () => {
    const flat = mat4.scaling([1, 0, 1]);
    expect([mat4.invert(flat), mat3.normalMatrix(flat), mat3.invert(mat3.fromMat4(flat))]).toEqual([
      null,
      null,
      null,
    ]);
  });

  it('keep the sign of a mirror', () => {
    expectClose(mat3.normalMatrix(mat4.scaling([-1, 1, 1])), [-1, 0, 0, 0, 1, 0, 0, 0, 1], 0);
  });
});

it('keeps double precision in a Float64Array', () => {
  const far = mat4.translation([6378137.25, 0, 0], new Float64Array(16));
  expect(mat4.invert(mat4.rotateX(far, 1, far), far)[12]).toBeCloseTo(-6378137.25, 6);
});

describe('decompose', () => {
  function check(m) {
    const { translation, rotation, scale } = mat4.decompose(m);
    expect(Math.hypot(...rotation)).toBeCloseTo(1, 6);
    expectAccurate(mat4.compose(translation, rotation, scale), m);
  }

  it.each([
    [2, 3, 4],
    [1, 1, -1],
    [0, 2, 3],
    [0, 0, 1],
    [0, 0, 0],
    [1e-20, 1, 1e20],
  ])('undoes compose with scale (%d, %d, %d)', (...scale) => {
    check(mat4.scale(mat4.rotationZ(Math.PI / 2), scale));
    forAll((random) => check(mat4.compose(random.vector(3), random.unit(4), scale)));
  });

  it('undoes half turns', () => {
    forAll((random) => check(mat4.axisRotation(random.unit(3), Math.PI)));
  });
});

describe('the camera', () => {
  it.each([
    [
      [3, 9, 1],
      [3, 2, 1],
      [0, 1, 0],
    ],
    [
      [0, 0, 0],
      [0.1, 0.2, 0.3],
      [1, 2, 3],
    ],
    [
      [0, 0, 5],
      [0, 0, 0],
      [0, 0, 0],
    ],
    [
      [0, 0, 1e-20],
      [0, 0, 0],
      [0, 1, 0],
    ],
  ])('at %j, towards %j with up %j, is orthonormal and looks at the target', (eye, target, up) => {
    const view = mat4.lookAt(eye, target, up, []);
    const axes = mat3.fromMat4(view);
    expectAccurate(mat3.multiply(axes, mat3.transpose(axes)), mat3.identity());
    expect(mat3.determinant(axes)).toBeCloseTo(1, 6);
    expectAccurate(vec3.transformMat4(target, view), [0, 0, -vec3.distance(eye, target)]);
  });

  it('cannot look at itself', () => {
    expect(() => mat4.lookAt([1, 2, 3], [1, 2, 3], [0, 1, 0])).toThrow(RangeError);
  });

  it('comes back out of its view matrix', () => {
    forAll((random) => {
      const [eye, up] = [random.vector(3), random.unit(3)];
      const frame = mat4.cameraFrame(mat4.lookAt(eye, [0, 0, 0], up));
      expectAccurate(frame.eye, eye);
      expectAccurate(frame.w, gl.vec3.normalize([], eye));
      expectAccurate(gl.vec3.cross([], frame.u, frame.v), frame.w);
      expect(dot(up, frame.u)).toBeCloseTo(0, 5);
    });
  });
});

describe('projections', () => {
  const CUBE = items([-1, -1, 1, -1, -1, 1, 1, 1], 2);

  it.each([
    ['frustum', -1],
    ['frustumZO', 0],
  ])("%s sends the frustum's corners to the cube's", (name, nearDepth) => {
    forAll((random) => {
      const [l, b, n] = [random(-2, 1), random(-2, 1), random(0.1, 2)];
      const [r, t, f] = [l, b, n].map((x) => x + random(0.5, 9));
      const m = mat4[name](l, r, b, t, n, f, []);
      for (const [x, y] of CUBE) {
        const corner = [x < 0 ? l : r, y < 0 ? b : t, -n];
        expectClose(vec3.transformMat4(corner, m, []), [x, y, nearDepth], DOUBLE);
        expectClose(
          vec3.transformMat4(
            corner.map((c) => (c * f) / n),
            m,
            [],
          ),
          [x, y, 1],
          DOUBLE,
        );
      }
    });
  });

  it('frustum = ortho · perspectiveWarp', () => {
    expectAccurate(
      mat4.multiply(mat4.ortho(-1, 2, -3, 4, 5, 60), mat4.perspectiveWarp(5, 60)),
      mat4.frustum(-1, 2, -3, 4, 5, 60),
    );
  });

  it.each(['perspective', 'perspectiveZO', 'perspectiveReverseZ', 'frustum', 'frustumZO'])(
    '%s has a limit as far grows',
    (name) => {
      const sides = name.startsWith('frustum') ? [-1, 2, -3, 4] : [1, 1];
      expectAccurate(mat4[name](...sides, 0.1, Infinity), mat4[name](...sides, 0.1, 1e12));
    },
  );

  it.each([
    [45, 1, 1, 2],
    [0, 1, 1, 2],
    [1, 1, 0, 2],
    [1, 1, -1, 2],
    [1, 1, 2, 2],
    [1, 0, 1, 2],
    [1, NaN, 1, 2],
  ])('perspective(%d, %d, %d, %d) is refused', (...args) => {
    for (const name of ['perspective', 'perspectiveZO', 'perspectiveReverseZ'])
      expect(() => mat4[name](...args)).toThrow(RangeError);
  });

  it('says that angles are radians, and refuses an empty box', () => {
    expect(() => mat4.perspective(45, 1, 1, 2)).toThrow('radians');
    expect(() => mat4.ortho(1, 1, 0, 1, 0, 1)).toThrow(RangeError);
  });

  it('viewport maps the cube to the window', () => {
    expectAccurate(vec3.transformMat4([1, -1, 0], mat4.viewport(10, 20, 300, 200)), [310, 20, 0.5]);
  });

  it('unproject undoes project', () => {
    forAll((random) => {
      const mvp = mat4.multiply(
        mat4.perspective(1, 2, 1, 9),
        mat4.compose([0, 0, -4], random.unit(4), [1, 1, 1]),
      );
      const [point, viewport] = [random.vector(3), [5, 6, 640, 480]];
      expectClose(
        vec3.unproject(vec3.project(point, mvp, viewport, []), mvp, viewport, []),
        point,
        DOUBLE,
      );
    });
  });

  it.each([
    ['perspectiveZO', (9 / 8) * (1 - 1 / 4)],
    ['perspectiveReverseZ', (9 / 4 - 1) / 8],
  ])('projectZO and unprojectZO keep the depth that %s gives', (projection, depth) => {
    const lens = mat4[projection](Math.PI / 2, 2, 1, 9, []);
    const [point, window, viewport] = [
      [4, -2, -4],
      [5 + 480, 6 + 120, depth],
      [5, 6, 640, 480],
    ];
    expectClose(vec3.projectZO(point, lens, viewport, []), window, DOUBLE);
    expectClose(vec3.unprojectZO(window, lens, viewport, []), point, DOUBLE);
  });

  it.each([
    ['unproject', 'perspective', 1],
    ['unprojectZO', 'perspectiveZO', 1],
    ['unprojectZO', 'perspectiveReverseZ', 0],
  ])('%s gives null on the infinite far plane of %s, and a point before it', (call, lens, far) => {
    forAll((random) => {
      const view = mat4.lookAt(random.vector(3, -9, 9), random.vector(3), [0, 1, 0]);
      const mvp = mat4.multiply(
        mat4[lens](1, 2, 0.1, Infinity),
        view,
        random.pick([[], undefined]),
      );
      const at = (depth, dst) =>
        vec3[call]([random(0, 640), random(0, 480), depth], mvp, [0, 0, 640, 480], dst);
      const untouched = [7, 7, 7];
      expect(at(far, untouched)).toBeNull();
      expect(untouched).toEqual([7, 7, 7]);
      const point = at(Math.abs(far - 2 ** -10), []);
      expectClose([vec3.transformMat4(point, view)[2]], [-102.4], 0.01);
    });
  });
});

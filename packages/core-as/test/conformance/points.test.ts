import { mat4, vec3 } from '@eyespace/core-as';
import * as gl from 'gl-matrix';
import {
  Frustum,
  Matrix3,
  Matrix4,
  Sphere,
  Vector3,
  WebGLCoordinateSystem,
  WebGPUCoordinateSystem,
} from 'three';
import { expect, it } from 'vitest';
import { expectAccurate, expectClose, forAll, items, onEachBackend } from '../support/index.js';

onEachBackend('points, normals and spheres', (core) => {
  it('transforms points as gl-matrix does, affine or not', () => {
    forAll((random) => {
      const points = random.floats(33);
      for (const m of [
        random.matrix(),
        mat4.compose(random.vector(3), random.unit(4), random.vector(3)),
      ]) {
        expectAccurate(
          core.transformPoints(m, points),
          items(points, 3).flatMap((p) => gl.vec3.transformMat4([], p, m)),
        );
      }
    });
  });

  it('keeps a NaN to its own point', () => {
    const moved = core.transformPoints(mat4.translation([1, 2, 3]), [0, 0, 0, NaN, 0, 0, 1, 1, 1]);
    expect(Array.from(moved)).toEqual([1, 2, 3, NaN, NaN, NaN, 2, 3, 4]);
  });

  it('transforms normals as three does', () => {
    forAll((random) => {
      const m = random.matrix(),
        normals = random.floats(33);
      const normalMatrix = new Matrix3().getNormalMatrix(new Matrix4().fromArray(m));
      const expected = items(normals, 3).flatMap((n) =>
        new Vector3(...n).applyNormalMatrix(normalMatrix).toArray(),
      );
      expectAccurate(core.transformNormals(m, normals), expected);
    });
  });

  it('mirrors normals under a mirror', () => {
    expectAccurate(
      core.transformNormals(mat4.scaling([-1, 1, 1]), [1, 0, 0, 0, 1, 0]),
      [-1, 0, 0, 0, 1, 0],
    );
  });

  it.each([1e-30, 1e-13, 1e13, 1e30])(
    'gives unit normals when the matrix or the normal has scale %d',
    (s) => {
      const normals = [3 * s, 4 * s, 0, 0, 0, 0, 0, 3, 4];
      expectAccurate(
        core.transformNormals(mat4.scaling([s, s, s]), normals),
        [0.6, 0.8, 0, 0, 0, 0, 0, 0.6, 0.8],
      );
    },
  );

  it('gives zero normals under a singular matrix', () => {
    expectClose(core.transformNormals(mat4.scaling([1, 0, 1]), [1, 1, 1]), [0, 0, 0], 0);
  });

  it('projects the near and far planes to the ends of the depth range', () => {
    const points = [-1, -1, -1, 10, 10, -10],
      viewport = [10, 20, 100, 200],
      fovy = Math.PI / 2;
    const corners = (near, far) => [10, 20, near, 110, 220, far];
    expectClose(
      core.projectPoints(mat4.perspective(fovy, 1, 1, 10), points, viewport),
      corners(0, 1),
      1e-4,
    );
    expectClose(
      core.projectPointsZO(mat4.perspectiveZO(fovy, 1, 1, 10), points, viewport),
      corners(0, 1),
      1e-4,
    );
    expectClose(
      core.projectPointsZO(mat4.perspectiveReverseZ(fovy, 1, 1, 10), points, viewport),
      corners(1, 0),
      1e-4,
    );
  });

  it.each([
    ['cullSpheres', 'perspective', WebGLCoordinateSystem],
    ['cullSpheres', 'ortho', WebGLCoordinateSystem],
    ['cullSpheresZO', 'perspectiveZO', WebGPUCoordinateSystem],
    ['cullSpheresZO', 'perspectiveReverseZ', WebGPUCoordinateSystem],
  ])("%s under %s agrees with three's Frustum", (call, projection, system) => {
    const seen = new Set();
    forAll((random) => {
      const lens = mat4[projection](...(projection === 'ortho' ? [-2, 2, -1, 1] : [1, 1.5]), 2, 6);
      const m = mat4.multiply(
        lens,
        mat4.lookAt(
          random.unit(3).map((x) => 4 * x),
          [0, 0, 0],
          [0, 1, 0],
        ),
      );
      const frustum = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(m), system);
      const spheres = Array.from({ length: 51 }, () => [...random.vector(3, -4, 4), random(0, 1)]);
      const expected = spheres.map(
        ([x, y, z, r]) => +frustum.intersectsSphere(new Sphere(new Vector3(x, y, z), r)),
      );
      expect(Array.from(core[call](m, spheres.flat()))).toEqual(expected);
      expected.forEach((flag) => seen.add(flag));
    });
    expect(seen.size).toBe(2);
  });

  /** The matrix of a camera at `eye`, and a sphere given in its eye space. */
  function seenFrom(eye, heading, lens, [x, y, z, radius]) {
    const toward = [Math.sin(heading), 0.3, -Math.cos(heading)];
    const view = gl.mat4.lookAt([], eye, gl.vec3.add([], eye, toward), [0, 1, 0]);
    const centre = gl.vec3.transformMat4([], [x, y, z], gl.mat4.invert([], view));
    return [core.multiplyMatrices(lens, view), [...centre, radius]];
  }
  const headings = Array.from({ length: 360 }, (_, degrees) => (degrees * Math.PI) / 180);

  it.each([
    ['cullSpheres', 'perspective'],
    ['cullSpheresZO', 'perspectiveZO'],
    ['cullSpheresZO', 'perspectiveReverseZ'],
  ])('%s under %s keeps what rounding leaves in doubt, and culls the rest', (call, projection) => {
    for (const [eye, far, sphere, expected] of [
      [[0, 0, 0], 1e7, [0, 0, -5e6, 1], 1],
      [[30, 2, -70], 1e9, [0, 0, -9e8, 0], 1],
      [[30, 2, -70], 1e5, [0, 0, -99_999, 0], 1],
      [[5e3, 0, 9e3], 1e4, [0, 0, -9999, 0], 1],
      [[0, 0, 0], 1e7, [1e6, 0, -1e6, 0.1], 1],
      [[0, 0, 0], 1e7, [1.001e6, 0, -1e6, 1], 0],
      [[0, 0, 0], 1e7, [0, 0, -0.09, 0.001], 0],
      [[30, 2, -70], 1e3, [0, 0, -1010, 1], 0],
    ]) {
      const lens = mat4[projection](Math.PI / 2, 1, 0.1, far);
      const verdicts = headings.map((each) => core[call](...seenFrom(eye, each, lens, sphere))[0]);
      expect(new Set(verdicts), `${sphere} with far ${far}`).toEqual(new Set([expected]));
    }
  });

  it('keeps the corners of an orthographic view whose far plane is 1e12 away', () =>
    forAll((random) => {
      const lens = mat4.ortho(-15, 15, -10, 10, 0.001, 1e12),
        eye = random.vector(3, -1e4, 1e4),
        view = mat4.lookAt(eye, vec3.add(eye, random.unit(3)), [0, 1, 0]),
        toWorld = mat4.invert(view, []);
      const spheres = [-15, 15].flatMap((x) =>
        [-10, 10].flatMap((y) => [...vec3.transformMat4([x, y, -0.01], toWorld, []), 0]),
      );
      expect(core.cullSpheres(mat4.multiply(lens, view), spheres).join()).toBe('1,1,1,1');
    }));

  it.each(['perspective', 'ortho'])(
    'keeps points on the very sides of a distant %s view',
    (lens) => {
      const isOrtho = lens === 'ortho';
      const projection = mat4[lens](...(isOrtho ? [-3, 3, -3, 3] : [Math.PI / 2, 1]), 0.1, 1e4);
      forAll((random) => {
        const [eye, heading, depth] = [random.vector(3, -1e4, 1e4), random(0, 7), random(1, 1e4)];
        const verdictAt = (share) => {
          const sphere = [share * (isOrtho ? 3 : depth), 0, -depth, 0];
          return core.cullSpheres(...seenFrom(eye, heading, projection, sphere))[0];
        };
        expect([-1.05, -1, 1, 1.05].map(verdictAt)).toEqual([0, 1, 1, 0]);
      });
    },
  );

  it('culls nothing for distance under an infinite far plane', () => {
    const spheres = [0, 0, -1e12, 1, 0, 0, 5, 1];
    expect(Array.from(core.cullSpheres(mat4.perspective(1, 1, 0.1, Infinity), spheres))).toEqual([
      1, 0,
    ]);
    expect(
      Array.from(core.cullSpheresZO(mat4.perspectiveReverseZ(1, 1, 0.1, Infinity), spheres)),
    ).toEqual([1, 0]);
  });
});

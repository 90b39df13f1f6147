import { mat4 } from '@eyespace/core-as';
import * as gl from 'gl-matrix';
import { Matrix3, Matrix4, Object3D } from 'three';
import { expect, it } from 'vitest';
import {
  expectAccurate,
  expectClose,
  forAll,
  item,
  items,
  onEachBackend,
  randomSource,
} from '../support/index.js';

const seven = (make) => Array.from({ length: 7 }, make);

onEachBackend('matrices', (core) => {
  it('multiplies as gl-matrix does, with either side single', () => {
    forAll((random) => {
      const a = seven(random.matrix),
        b = seven(random.matrix);
      expectAccurate(
        core.multiplyMatrices(a.flat(), b.flat()),
        a.flatMap((m, i) => gl.mat4.multiply([], m, b[i])),
      );
      expectAccurate(
        core.multiplyMatrices(a[0], b.flat()),
        b.flatMap((m) => gl.mat4.multiply([], a[0], m)),
      );
      expectAccurate(
        core.multiplyMatrices(a.flat(), b[0]),
        a.flatMap((m) => gl.mat4.multiply([], m, b[0])),
      );
    });
  });

  it('inverts as three does, so that M·M⁻¹ = I', () => {
    forAll((random) => {
      const m = seven(random.matrix);
      const inverses = core.invertMatrices(m.flat());
      expectAccurate(
        inverses,
        m.flatMap((e) => new Matrix4().fromArray(e).invert().elements),
      );
      expectAccurate(
        core.multiplyMatrices(m.flat(), inverses),
        seven(() => new Matrix4().elements).flat(),
      );
    });
  });

  it('makes the normal matrices that three does', () => {
    forAll((random) => {
      const m = seven(random.matrix);
      const expected = m.flatMap(
        (e) => new Matrix3().getNormalMatrix(new Matrix4().fromArray(e)).elements,
      );
      expectAccurate(core.normalMatrices(m.flat()), expected);
    });
  });

  it.each([1e-30, 1e-13, 1e-7, 1e7, 1e13, 1e30])(
    'inverts at a scale of %d, in place too',
    (scale) => {
      const general = randomSource(1).matrix();
      const batch = Float32Array.from([
        ...mat4.scaling([scale, scale, scale]),
        ...general,
        ...general.map((x) => x * scale),
      ]);
      const inverse = new Matrix4().fromArray(general).invert().elements;
      const normal = new Matrix3().getNormalMatrix(new Matrix4().fromArray(general)).elements;
      const normals = core.normalMatrices(batch);
      expectAccurate(
        item(normals, 9, 0),
        [1, 0, 0, 0, 1, 0, 0, 0, 1].map((x) => x / scale),
      );
      expectAccurate(
        item(normals, 9, 2),
        normal.map((x) => x / scale),
      );
      core.invertMatrices(batch, batch);
      expectAccurate(
        item(batch, 16, 0).map((x, i) => (i < 15 ? x * scale : x)),
        mat4.identity(),
      );
      expectAccurate(item(batch, 16, 1), inverse);
      expectAccurate(
        item(batch, 16, 2),
        inverse.map((x) => x / scale),
      );
    },
  );

  // (R·M·C)⁻¹ = C⁻¹·M⁻¹·R⁻¹, and powers of two add no rounding. Many of these overflow f32 on the way.
  it('inverts matrices whose rows and columns differ in scale by up to 2¹¹⁰, among ordinary ones', () => {
    forAll((random) => {
      const cases = Array.from({ length: 70 }, () => {
        const reach = random.pick([0, 20, 40, 55]);
        const [rows, columns] = [0, 1].map(() =>
          random.vector(4, -reach, reach).map((x) => 2 ** Math.round(x)),
        );
        return { m: random.matrix(), rows, columns };
      });
      const batch = Float32Array.from(
        cases.flatMap(({ m, rows, columns }) => m.map((x, i) => x * rows[i % 4] * columns[i >> 2])),
      );
      const normals = core.normalMatrices(batch);
      core.invertMatrices(batch, batch);
      cases.forEach(({ m, rows, columns }, n) => {
        const original = new Matrix4().fromArray(m);
        expectAccurate(
          item(normals, 9, n).map((x, i) => x * rows[i % 3] * columns[Math.floor(i / 3)]),
          new Matrix3().getNormalMatrix(original).elements,
        );
        expectAccurate(
          item(batch, 16, n).map((x, i) => x * columns[i % 4] * rows[i >> 2]),
          original.invert().elements,
        );
      });
    });
  });

  it('gives zeros for any zero row or column, keeps a NaN to itself, and leaves the neighbours right', () => {
    const good = randomSource(2).matrix();
    for (let line = 0; line < 8; line++) {
      const singular = good.map((x, i) => ((line < 4 ? i % 4 : i >> 2) === line % 4 ? 0 : x));
      const batch = [good, singular, good.with(5, NaN), good].flat();
      const [first, zeros, spoilt, last] = items(core.invertMatrices(batch), 16);
      expectAccurate(first, gl.mat4.invert([], good));
      expect(last).toEqual(first);
      expectClose(zeros, new Float32Array(16), 0);
      expect(spoilt.some(Number.isNaN)).toBe(true);
      expect(item(core.normalMatrices(batch), 9, 1).every((x) => x === 0)).toBe(line % 4 !== 3);
    }
  });

  it('composes as gl-matrix does', () => {
    forAll((random) => {
      const t = seven(() => random.vector(3)),
        r = seven(() => random.unit(4)),
        s = seven(() => random.vector(3, -3, 3));
      const expected = t.flatMap((_, i) =>
        gl.mat4.fromRotationTranslationScale([], r[i], t[i], s[i]),
      );
      expectAccurate(core.composeMatrices(t.flat(), r.flat(), s.flat()), expected);
    });
  });

  it('finds world matrices in place, whichever entry keeps a local one from being affine', () => {
    const random = randomSource(5);
    for (const entry of [3, 7, 11, 15]) {
      const [root, leaf] = [random.matrix(), [...mat4.translation([1, 2, 3])]];
      const middle = [...mat4.rotationY(1)].with(entry, 0.5);
      const batch = Float32Array.from([...root, ...middle, ...leaf]);
      const world = gl.mat4.multiply([], root, middle);
      expectAccurate(core.worldMatrices(batch, [-1, 0, 1], batch), [
        ...root,
        ...world,
        ...gl.mat4.multiply([], world, leaf),
      ]);
    }
  });

  it("finds the world matrices of three's scene graph", () => {
    forAll((random) => {
      const parents = seven((_, i) => random.integer(i + 1) - 1);
      const nodes = seven(() => new Object3D());
      nodes.forEach((node, i) => {
        node.position.fromArray(random.vector(3));
        node.quaternion.fromArray(random.unit(4));
        nodes[parents[i]]?.add(node);
        node.updateWorldMatrix(false, false);
      });
      const worlds = core.worldMatrices(
        nodes.flatMap((node) => node.matrix.elements),
        parents,
      );
      expectAccurate(
        worlds,
        nodes.flatMap((node) => node.matrixWorld.elements),
      );
    });
  });
});

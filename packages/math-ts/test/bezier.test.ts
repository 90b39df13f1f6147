import { bezier, teapot } from '@eyespace/math-ts';
import { CubicBezierCurve3, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { expectAccurate, expectClose, forAll, items } from './support.js';

const pointAt = (points, t) => bezier.curvePoint(points, t, []);

it('has the Bernstein basis', () => {
  expectClose(
    bezier.bernstein(4, 0.5),
    [1, 4, 6, 4, 1].map((x) => x / 16),
    0,
  );
  expectClose(bezier.bernstein(0, 0.3), [1], 0);
});

it("evaluates a cubic as three's curve does", () => {
  forAll((random) => {
    const [points, t] = [random.vector(12), random()];
    const curve = new CubicBezierCurve3(...items(points, 3).map((p) => new Vector3(...p)));
    expectClose(pointAt(points, t), curve.getPoint(t).toArray(), 1e-12);
  });
});

it('differentiates, splits and elevates a curve of any degree', () => {
  forAll((random) => {
    const [points, t, s] = [random.vector(3 * (1 + random.integer(8))), random(), random()];
    const slope = pointAt(points, t + 1e-6).map(
      (x, k) => (x - pointAt(points, t - 1e-6)[k]) / 2e-6,
    );
    expectClose(bezier.curveTangent(points, t, []), slope, 1e-8);
    const { left, right } = bezier.splitCurve(points, t, { left: [], right: [] });
    expectClose(pointAt(left, s), pointAt(points, s * t), 1e-12);
    expectClose(pointAt(right, s), pointAt(points, t + s * (1 - t)), 1e-12);
    expect(bezier.elevateCurve(points)).toHaveLength(points.length + 3);
    expectClose(pointAt(bezier.elevateCurve(points, []), t), pointAt(points, t), 1e-12);
  });
});

it('converts cubics from their coefficients and from four points', () => {
  forAll((random) => {
    const [numbers, t] = [random.vector(12), random()];
    const polynomial = [0, 1, 2].map((k) =>
      items(numbers, 3).reduce((sum, c, power) => sum + c[k] * t ** power, 0),
    );
    expectClose(pointAt(bezier.cubicFromPolynomial(numbers, []), t), polynomial, 1e-12);
    expectClose(
      [0, 1, 2, 3].flatMap((i) => pointAt(bezier.cubicThroughPoints(numbers, []), i / 3)),
      numbers,
      1e-12,
    );
  });
});

it('evaluates and elevates a patch of any degree', () => {
  // The surface z = u²·v, of degrees 2 and 1.
  const patch = [0, 0, 0, 0.5, 0, 0, 1, 0, 0, 0, 1, 0, 0.5, 1, 0, 1, 1, 1];
  forAll((random) => {
    const [u, v] = [random(), random()];
    const normal = new Vector3(-2 * u * v, -u * u, 1).normalize().toArray();
    for (const degrees of [
      [2, 1],
      [3, 3],
      [5, 2],
    ]) {
      const points = bezier.elevatePatch(patch, [2, 1], degrees, []);
      expectClose(bezier.patchPoint(points, degrees, u, v, []), [u, v, u * u * v], 1e-12);
      expectClose(bezier.patchNormal(points, degrees, u, v, []), normal, 1e-12);
    }
  });
});

it('takes the limit of the normal on a collapsed edge', () => {
  expectAccurate(
    bezier.patchNormal(teapot().subarray(48 * 20, 48 * 21), [3, 3], 0.3, 0),
    [0, 0, 1],
  );
});

it('refuses control points that do not fit', () => {
  expect(() => bezier.curvePoint([1, 2], 0)).toThrow(RangeError);
  expect(() => bezier.patchPoint(teapot(), [3, 3], 0, 0)).toThrow(RangeError);
});

import { Ray, Vector3 } from 'three';
import { expect, it } from 'vitest';
import { brush } from '../samples/browser/three/brush.js';
import { heightAt, RADIUS } from '../samples/browser/three/capsules-course.js';
import { capsules } from '../samples/browser/three/capsules.js';

it.each([true, false])(
  'paints the vertices under the brush and no distant one (WebAssembly: %s)',
  (isOn) => {
    const example = brush(),
      { position, color } = example.object.geometry.attributes,
      // The knot's outermost point along x.
      centre = new Vector3(1.86, 0, 0);
    example.use(isOn);
    example.update(0, undefined, undefined, new Ray(new Vector3(9, 0, 0), new Vector3(-1, 0, 0)));
    const [painted, plain] = [[], []];
    for (let i = 0; i < position.count; i++)
      (color.getY(i) < 0.5 ? painted : plain).push(
        new Vector3().fromBufferAttribute(position, i).distanceTo(centre),
      );
    expect(painted.length).toBeGreaterThan(50);
    expect(Math.max(...painted)).toBeLessThan(0.21);
    expect(plain.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(0.14);
  },
);

it('keeps the capsules walking on the ground and out of the columns', () => {
  const example = capsules(),
    [walkers, , ...columns] = example.object.children,
    feet = () =>
      Array.from({ length: walkers.count }, (_, i) =>
        new Vector3().fromArray(walkers.instanceMatrix.array, 16 * i + 12),
      );
  const run = (frames) => {
    for (let frame = 0; frame < frames; frame++) example.update();
    return feet();
  };
  example.use(true);
  const [before, after] = [run(200), run(60)],
    heights = after.map(({ x, y, z }) => y - heightAt(x, z)),
    gaps = after.flatMap(({ x, z }) =>
      columns.map(({ position }) => Math.hypot(x - position.x, z - position.z)),
    );
  expect(Math.min(...heights)).toBeGreaterThan(0.7 * RADIUS);
  expect(Math.max(...heights)).toBeLessThan(1.3 * RADIUS);
  // Some are touching a column, whose flat sides are 0.338 from its axis.
  expect(Math.min(...gaps)).toBeGreaterThan(0.338 + 0.7 * RADIUS);
  expect(Math.min(...gaps)).toBeLessThan(0.35 + 1.1 * RADIUS);
  expect(after.filter((foot, i) => foot.distanceTo(before[i]) > 0.5).length).toBeGreaterThan(400);
});

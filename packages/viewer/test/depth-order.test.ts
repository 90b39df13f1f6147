import { createCore, mat4, vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { items } from '../../math-ts/test/support.js';
import { DepthOrder } from '../dist/scene/depth-order.js';
import { partOf } from '../dist/scene/part.js';
import { Stopwatch } from '../dist/scene/stopwatch.js';
import { stageOf } from './stages.js';

const core = createCore();

/** The depth of each triangle's centre under `matrix`, in the order that they are drawn. */
const depthsOf = ({ runs }, matrix) =>
  runs.flatMap(({ sorted: { part, indices }, start, end }) =>
    items(indices.subarray(start, end), 3).map((corners) => {
      const centre = [0, 1, 2].map(
        (k) => corners.reduce((sum, i) => sum + part.mesh.positions[3 * i + k], 0) / 3,
      );
      return vec3.transformMat4(centre, matrix, [])[2];
    }),
  );

/** How far the order ever goes back towards the far side. */
function worstSetback(depths) {
  let nearest = Infinity;
  return depths.reduce((worst, z) => Math.max(worst, z - (nearest = Math.min(nearest, z))), 0);
}

it.each(['teapot', 'field'])('sorts a translucent %s for each view, as they move', (scene) => {
  const { stage, show } = stageOf(core);
  show({ scene, teapot: { segments: 6 }, field: { count: 200 }, setUp: { shading: 'phong' } });
  expect(stage.pipeline.depthOrderOf(stage.views[0], 0)).toBeUndefined();
  for (const [eye, morph] of [
    [[3, 4, 12], 0],
    [[-11, -2, -6], 2],
  ]) {
    show({ material: { opacity: 0.5 }, camera: { eye }, outside: { on: true, morph } });
    for (const view of stage.views) {
      const order = stage.pipeline.depthOrderOf(view, 0),
        [{ part, indices }] = order.runs.map((run) => run.sorted);
      const triangles = (array) => items(array.subarray(0, part.indexCount), 3).sort();
      expect([order.runs.length, triangles(indices)]).toEqual([1, triangles(part.mesh.indices)]);
      const toClip = mat4.multiply(view.eyeToClip, stage.transforms.modelView, []);
      expect(worstSetback(depthsOf(order, toClip))).toBeLessThan(1e-6);
    }
  }
});

function orderOf(meshes) {
  const order = new DepthOrder(core, new Stopwatch(), meshes.map(partOf));
  order.update({ isOutside: false }, { modelView: mat4.identity() }, 0);
  return order;
}

const ball = (level, radius) => {
  const mesh = core.sphere({ level });
  return { ...mesh, positions: mesh.positions.map((x) => radius * x) };
};

it('takes turns between parts that lie in each other, in a bounded number of calls', () => {
  const order = orderOf([ball(5, 1), ball(5, 0.9), ball(5, 0.8)]),
    depths = depthsOf(order, mat4.scaling([1, 1, -1]));
  expect(depths).toHaveLength(order.parts.reduce((sum, part) => sum + part.indexCount / 3, 0));
  expect(order.runs.length).toBeLessThanOrEqual(515);
  // Half of what lies between one ball and the next.
  expect(worstSetback(depths)).toBeLessThan(0.05);
});

it('draws coarse convex parts by facing: the outer back first, and its front last', () => {
  const { runs, parts } = orderOf([ball(1, 0.3), ball(1, 1)]);
  expect(runs.map(({ sorted, faces }) => [parts.indexOf(sorted.part), faces])).toEqual([
    [1, 'back'],
    [0, 'back'],
    [0, 'front'],
    [1, 'front'],
  ]);
});

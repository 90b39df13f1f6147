import { createCore, segmentsForTolerance, teapot } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { SCREEN, stageOf } from './stages.js';

const ADAPTIVE = { teapot: { method: 'adaptive', tolerance: 1 } };

it('cuts the teapot anew for each view, into the same arrays while they have room', () => {
  const { stage, show } = stageOf(createCore());
  const from = (z, target = [0, 0, 0]) => {
    show({ ...ADAPTIVE, camera: { eye: [0, 0, z], target, far: 99 } });
    return { ...stage.pipeline.parts[0], extent: stage.worldExtent() };
  };
  const [near, far, away] = [from(10), from(40), from(10, [0, 0, 20])];
  expect(near.indexCount / far.indexCount).toBeGreaterThan(3);
  expect([away.indexCount / 3, stage.pipeline.uniformTriangleCount()]).toEqual([64, undefined]);
  expect(away.mesh).toBe(near.mesh);
  expect(away.extent).toEqual(near.extent);
  show({ teapot: { method: 'grid', segments: 3 } });
  expect([stage.pipeline.triangleCount, stage.pipeline.uniformTriangleCount()]).toEqual([
    576,
    undefined,
  ]);
});

it('counts the uniform grid for the same pixels, which are CSS pixels', () => {
  const { stage, show } = stageOf(createCore());
  show({ ...ADAPTIVE, camera: { projection: 'ortho' } });
  const { projection } = stage.transforms,
    segments = segmentsForTolerance(teapot(), 2 / (projection[5] * SCREEN.height));
  const counts = () => [stage.pipeline.triangleCount, stage.pipeline.uniformTriangleCount()],
    before = counts();
  expect(before[1]).toBe(64 * segments ** 2);
  stage.update(stage.state, { ...SCREEN, width: 800, height: 600, pixelRatio: 2 });
  expect(counts()).toEqual(before);
});

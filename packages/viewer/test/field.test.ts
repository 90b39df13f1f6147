import { createCore } from '@eyespace/core-as';
import * as THREE from 'three';
import { describe, expect, it } from 'vitest';
import { expectClose, item } from '../../math-ts/test/support.js';
import { stageOf } from './stages.js';

/** A gem's matrix as version 1 links have it, in 64 bits. */
function releasedMatrix(i, count, time) {
  const [a, b, c, d] = [0.7548776662, 0.569840291, 0.4142135624, 0.3027756377].map(
    (x) => (i * x) % 1,
  );
  const radius = 7 * (0.06 + 0.94 * a ** 0.7),
    angle =
      (2 * Math.PI * (i % 3)) / 3 +
      0.7 * radius +
      5.5 * (b - 0.5) ** 3 +
      0.6 * (b - 0.5) +
      0.2 * time;
  const height = 0.3 * Math.sin(1.4 * radius - time) + 0.9 * (c - 0.5),
    axis = [0, 1, 2].map((k) => [0.36, 0.48, 0.8][(k + 3 - (i % 3)) % 3]);
  return new THREE.Matrix4().compose(
    new THREE.Vector3(radius * Math.cos(angle), height, radius * Math.sin(angle)),
    new THREE.Quaternion().setFromAxisAngle(new THREE.Vector3(...axis), 2 * i + time * (0.5 + b)),
    new THREE.Vector3().setScalar((0.6 + d) * Math.min(0.5, 2.2 * count ** -0.4)),
  );
}

describe.each(['wasm', 'ts'])('the field (%s)', (backend) => {
  const core = createCore({ backend }),
    count = 700;

  it('has each gem in view where a link has it, at any time, nearest first', () => {
    const { stage, show } = stageOf(core);
    for (const time of [0, 2.5, 999, 1001, 9_999_999.5, 1]) {
      stage.time = time;
      show({ scene: 'field', field: { count }, setUp: { shading: 'phong' } });
      const { modelView, mvp } = stage.transforms,
        { visible, instanced } = stage.pipeline.field;
      const frustum = new THREE.Frustum().setFromProjectionMatrix(
        new THREE.Matrix4().fromArray(mvp),
      );
      const expected = Array.from({ length: count }, (_, id) => {
        const model = releasedMatrix(id, count, time),
          sphere = new THREE.Sphere(undefined, 1).applyMatrix4(model),
          { elements } = model.premultiply(new THREE.Matrix4().fromArray(modelView));
        return frustum.intersectsSphere(sphere) ? { id, elements } : [];
      }).flat();
      expected.sort((a, b) => b.elements[14] - a.elements[14]);
      expect(expected.length).toBeGreaterThan(300);
      expect([...visible.indices.subarray(0, visible.count)]).toEqual(expected.map(({ id }) => id));
      // A thousand seconds past its keys, a gem of size 0.25 has turned by up to a thousandth too much.
      expected.forEach(({ elements }, slot) =>
        expectClose(item(instanced.instances.modelViews, 16, slot), elements, 2.5e-4),
      );
    }
  });

  it('merges the gems in view into one mesh', () => {
    const { stage, show } = stageOf(core);
    stage.time = 3;
    show({ scene: 'field', field: { count }, setUp: { shading: 'gouraud-cpu' } });
    const { parts, field } = stage.pipeline,
      gem = field.instanced.mesh;
    expect(parts[0].vertexCount).toBe(24 * field.visible.count);
    for (let vertex = 0; vertex < parts[0].vertexCount; vertex += 7) {
      const number = stage.pipeline.vertexNumber(0, vertex),
        model = releasedMatrix(Math.floor(number / 24), count, 3);
      const [position, normal] = [gem.positions, gem.normals].map((array) =>
        new THREE.Vector3().fromArray(array, 3 * (number % 24)),
      );
      expectClose(
        item(parts[0].mesh.positions, 3, vertex),
        [...position.applyMatrix4(model)],
        1e-5,
      );
      expectClose(
        item(parts[0].mesh.normals, 3, vertex),
        [...normal.transformDirection(model)],
        1e-5,
      );
      expectClose(stage.pipeline.vertex(number).position, [...position], 1e-5);
    }
  });
});

import { mat4 } from '@eyespace/core-as';
import {
  Box3,
  Frustum,
  Matrix4,
  Vector3,
  WebGLCoordinateSystem,
  WebGPUCoordinateSystem,
} from 'three';
import { expect, it } from 'vitest';
import { cube, forAll, onEachBackend } from '../support/index.js';
import { at, listOf, randomScene } from '../support/scenes.js';

onEachBackend('cullScene', (core) => {
  const box = core.buildBvh(cube().positions, cube().indices);

  it.each([
    ['cullScene', mat4.perspective(0.6, 1.5, 4, 12), WebGLCoordinateSystem],
    ['cullScene', mat4.ortho(-3, 3, -2, 2, 4, 12), WebGLCoordinateSystem],
    ['cullSceneZO', mat4.perspectiveZO(0.6, 1.5, 4, 12), WebGPUCoordinateSystem],
    ['cullSceneZO', mat4.perspectiveReverseZ(0.6, 1.5, 4, 12), WebGPUCoordinateSystem],
  ])(
    "%s lists the moved boxes that three's frustum keeps, in each order (%#)",
    (call, lens, system) =>
      forAll((random) => {
        const { scene, meshes, matrices, treeIndices, masks } = randomScene(
            core,
            random,
            random.pick([1, 3, 33, 600]),
          ),
          view = mat4.lookAt(random.vector(3, -9, 9), random.vector(3, -4, 4), [0, 1, 0]),
          camera = mat4.multiply(lens, view),
          frustum = new Frustum().setFromProjectionMatrix(new Matrix4().fromArray(camera), system),
          mask = random.pick([undefined, 1, 2 ** 31]);
        const boxes = treeIndices.map((tree, i) =>
          new Box3()
            .setFromArray(meshes[tree].positions)
            .applyMatrix4(new Matrix4().fromArray(matrices, 16 * i)),
        );
        const kept = boxes.flatMap((each, i) =>
            masks[i] & (mask ?? -1) && frustum.intersectsBox(each) ? i : [],
          ),
          depths = boxes.map(
            (each) => -each.getCenter(new Vector3()).applyMatrix4(new Matrix4().fromArray(view)).z,
          ),
          listed = (order) => listOf(core[call](camera, scene, { order, mask }));
        expect(listed(undefined)).toEqual(kept);
        for (const [order, sign] of [
          ['nearFirst', 1],
          ['farFirst', -1],
        ]) {
          const list = listed(order),
            steps = list.slice(1).map((each, k) => sign * (depths[each] - depths[list[k]]));
          expect(list.toSorted((a, b) => a - b)).toEqual(kept);
          expect(Math.min(...steps)).toBeGreaterThan(-1e-5);
        }
      }),
  );

  it('keeps the order of equal depths, sees to an infinite far plane, and writes only the first slots', () => {
    const scene = core.buildScene(
        [box],
        at([3, 0, -9], [0, 0, 9], [0, 0, -1e9], [0, 0, -5], [-3, 0, -9]),
      ),
      out = { count: 0, indices: new Uint32Array(5).fill(7) };
    expect(
      core.cullScene(mat4.perspective(1, 1, 1, Infinity), scene, { order: 'nearFirst' }, out),
    ).toBe(out);
    expect([out.count, ...out.indices]).toEqual([4, 3, 0, 4, 2, 7]);
  });

  it('refuses wrong calls', () => {
    const scene = core.buildScene([box], mat4.identity()),
      lens = mat4.identity();
    expect(() => core.cullScene(lens, box)).toThrow(
      "cullScene: scene must be from this core's buildScene",
    );
    expect(() => core.cullSceneZO(lens, scene, { order: 'near' })).toThrow(
      'cullSceneZO: order must be one of',
    );
    expect(() => core.cullScene(lens, scene, { mask: [1] })).toThrow(
      'mask must be an integer of 32 bits',
    );
    expect(() => core.cullScene(lens, scene, {}, { indices: new Uint32Array(2) })).toThrow(
      'out.indices must have exactly',
    );
  });
});

import { mat4 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { gltfOf } from '../../../packages/viewer/test/formats/scenes.js';
import { file } from '../../../packages/viewer/test/formats/support.js';
import { loadCrowd } from '../samples/joint-matrices.js';

it('goes from a glTF file to joint matrices, as its sample says', async () => {
  const text = gltfOf((data) => ({
    nodes: [{ mesh: 0, skin: 0 }, { translation: [0, 1, 0] }],
    meshes: [
      {
        primitives: [
          {
            attributes: {
              POSITION: data(3, [0, 0, 0, 1, 0, 0, 0, 1, 0]),
              JOINTS_0: data(4, Array(12).fill(0), Uint16Array),
              WEIGHTS_0: data(4, Array(3).fill([1, 0, 0, 0])),
            },
          },
        ],
      },
    ],
    skins: [{ joints: [1], inverseBindMatrices: data(16, mat4.translation([0, -1, 0], [])) }],
    animations: [
      {
        samplers: [{ input: data(1, [0, 2]), output: data(3, [0, 1, 0, 8, 1, 0]) }],
        channels: [{ sampler: 0, target: { node: 1, path: 'translation' } }],
      },
    ],
  }));
  const matricesAt = await loadCrowd([file('slide.gltf', text)], 2);
  expect([...matricesAt(Float64Array.of(0.5, 3))]).toEqual(
    [2, 4].flatMap((x) => mat4.translation([x, 0, 0], [])),
  );
});

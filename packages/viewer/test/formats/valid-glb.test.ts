import { readModel, writeModel } from '@eyespace/viewer/formats';
import { validateBytes } from 'gltf-validator';
import { expect, it } from 'vitest';
import { QUARTERS } from './images.js';
import { core, measure } from './support.js';

const mesh = core.sphere({ level: 0, base: 'octahedron' }),
  count = mesh.positions.length / 3;
const uvs = new Float32Array(2 * count).fill(0.5),
  texture = { bytes: QUARTERS, mimeType: 'image/jpeg' };

it.each(
  Object.entries({
    'normals that are not unit': {
      mesh: {
        ...mesh,
        normals: mesh.normals.map((x, i) => [3 * x, NaN, 0, 1e-30, Infinity][i % 5]),
      },
    },
    'a position that is not finite': { mesh: { ...mesh, positions: mesh.positions.with(0, NaN) } },
    'points that are not finite': {
      mesh: { ...mesh, positions: mesh.positions.with(0, Infinity), indices: [] },
    },
    'colours out of range': {
      mesh,
      colors: mesh.positions.with(0, NaN),
      alphas: new Float32Array(count).fill(7),
    },
    'a wild material': {
      mesh,
      alphaCutoff: -1,
      material: { diffuse: NaN, emissive: 9, specular: 1, shininess: -5, opacity: NaN },
    },
    'a mislabelled image': { mesh: { ...mesh, uvs: uvs.with(0, NaN) }, texture, unlit: true },
    'a damaged image': {
      mesh: { ...mesh, uvs },
      texture: { ...texture, bytes: QUARTERS.subarray(0, 12) },
      emissiveTexture: { ...texture, uvs },
    },
    'an image that ends after its size': {
      mesh: { ...mesh, uvs },
      texture: { ...texture, bytes: QUARTERS.subarray(0, 30) },
    },
    'a CMYK image': {
      mesh: { ...mesh, uvs },
      texture: {
        ...texture,
        bytes: Buffer.from('ffd8ffc00014080001000104011100021100031100041100', 'hex'),
      },
    },
    'one array for two textures': {
      mesh: { ...mesh, uvs },
      texture,
      emissiveTexture: { ...texture, uvs },
    },
  }),
)("writes a GLB that Khronos's validator accepts, from %s", async (_, part) => {
  const [{ bytes }] = await writeModel({ parts: [part] }, 'glb'),
    { issues } = await validateBytes(bytes);
  expect(issues.messages.filter(({ severity }) => severity === 0)).toEqual([]);
});

it('tells of the triangles that it drops, and marks a baked model as unlit', async () => {
  const told = [],
    parts = [{ mesh: { ...mesh, positions: mesh.positions.with(0, NaN) }, colors: mesh.normals }];
  const model = await readModel(
    await writeModel({ parts }, 'glb', { baked: true, onWarning: (text) => told.push(text) }),
  );
  expect([measure(model).triangles, model.parts[0].unlit, told]).toEqual([
    4,
    true,
    [expect.stringContaining('4 triangles')],
  ]);
});

it.each([
  [{ parts: [{ mesh, texture }] }, 'so it must have 12 uvs'],
  [{ parts: [{ mesh, alphas: [1] }] }, 'must have 6 alphas'],
  [{ parts: [{ mesh }], origin: [0, NaN, 0] }, 'three finite numbers'],
  [
    { parts: [{ mesh: { ...mesh, positions: mesh.positions.map(() => NaN) } }] },
    'no triangle or point',
  ],
])('refuses what no GLB can hold: %#', async (model, message) => {
  await expect(writeModel(model, 'glb')).rejects.toThrow(message);
});

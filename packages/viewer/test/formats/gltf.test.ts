import { expect, it } from 'vitest';
import { compressedGlb, CUBE_BIN, gltf } from './samples.js';
import { expectCube, file, measure, read } from './support.js';

const open = (edit, ...others) => read('a.gltf', gltf(edit), ...others);
const primitive = ({ meshes }) => meshes[0].primitives[0];

it.each(
  Object.entries({
    'no scene': (json) => delete json.scene,
    'no scenes': (json) => delete json.scene && delete json.scenes,
    'no nodes': (json) => delete json.scene && delete json.scenes && delete json.nodes,
    'a mirrored node': ({ nodes }) =>
      Object.assign(nodes[0], { scale: [-1, 1, 1], translation: [1, 0, 0] }),
    'a parent that undoes its child': (json) =>
      (json.nodes = [
        { scale: [0.5, 0.5, -0.5], children: [1] },
        { mesh: 0, matrix: [2, 0, 0, 0, 0, 2, 0, 0, 0, 0, -2, 0, 0, 0, 0, 1] },
      ]),
    'a stride of 0': ({ bufferViews }) => (bufferViews[0].byteStride = 0),
    'a missing buffer that nothing draws': ({ buffers }) =>
      buffers.push({ uri: 'animation.bin', byteLength: 4 }),
    'a required extension for materials': (json) =>
      (json.extensionsRequired = ['KHR_materials_unlit']),
  }),
)('reads a file with %s', async (_, edit) => {
  expectCube(await open(edit));
});

it.each(['draco', 'meshopt'])('decodes %s', async (kind) => {
  expectCube(await read('a.glb', await compressedGlb(kind)));
});

it('keeps shear, and a translation in the millions', async () => {
  const model = await open(
    ({ nodes }) =>
      (nodes[0].matrix = [0.25, 0, 0, 0, 0.5, 1, 0, 0, 0, 0, 1, 0, 6378137.1, 0, 0, 1]),
  );
  expect(measure(model).max[0]).toBeCloseTo(6378137.85, 6);
  expect(measure(model).volume).toBeCloseTo(0.25, 6);
});

it('draws every instance', async () => {
  const model = await open(
    ({ nodes }) =>
      (nodes[0].extensions = { EXT_mesh_gpu_instancing: { attributes: { TRANSLATION: 0 } } }),
  );
  expect(measure(model)).toMatchObject({ triangles: 96, max: [2, 2, 2] });
});

it('reads strips, fans and points', async () => {
  // The first four vertices are a square, in the order of a strip.
  const asMode = (mode) =>
    open((json) => {
      json.accessors[0].count = 4;
      Object.assign(primitive(json), { mode, indices: undefined });
    }).then((model) => measure(model));
  expect(await asMode(5)).toMatchObject({ triangles: 2, facing: [0, 0, 1] });
  expect(await asMode(6)).toMatchObject({ triangles: 2, area: 1, facing: [0, 0, 0] });
  expect(await asMode(0)).toMatchObject({ triangles: 0, max: [1, 1, 0] });
});

it('takes base colours, and does not glow for want of a texture', async () => {
  const { parts, warnings } = await open((json) => {
    Object.assign(json, { textures: [{ source: 0 }], images: [{ uri: 'wood.png' }] });
    json.materials = [
      {
        alphaMode: 'BLEND',
        emissiveFactor: [1, 1, 1],
        emissiveTexture: { index: 0 },
        pbrMetallicRoughness: {
          baseColorFactor: [0.5, 0.25, 1, 0.75],
          baseColorTexture: { index: 0 },
        },
      },
    ];
    Object.assign(primitive(json), { material: 0, attributes: { POSITION: 0, COLOR_0: 0 } });
  });
  expect(parts[0].material).toMatchObject({
    diffuse: [0.5, 0.25, 1],
    emissive: [0, 0, 0],
    opacity: 0.75,
  });
  expect(parts[0].colors).toEqual(
    parts[0].mesh.positions.map((value, i) => value * [0.5, 0.25, 1][i % 3]),
  );
  expect(warnings).toEqual([expect.stringContaining("the texture 'wood.png' is missing")]);
});

it('finds a .bin by its escaped path, or names it', async () => {
  const external = ({ buffers }) => (buffers[0].uri = 'data/my%20cube.bin');
  expectCube(await open(external, file('My Cube.bin', CUBE_BIN)));
  await expect(open(external)).rejects.toThrow(
    "a.gltf: its geometry is in 'data/my cube.bin'; add that file too",
  );
  await expect(open(external, file('my cube.bin', CUBE_BIN.subarray(0, 100)))).rejects.toThrow(
    'cut short',
  );
});

it.each([
  [({ accessors }) => (accessors[0].count = 9), 'accessors[0] has 9 items, which do not fit'],
  [({ accessors }) => (accessors[0].count = 7), 'uses vertex 7, but has only 7 vertices'],
  [({ accessors }) => (accessors[1].count = 35), 'not a whole number of triangles'],
  [
    ({ accessors }) => Object.assign(accessors[0], { bufferView: undefined, count: 9e7 }),
    'accessors[0] has no data',
  ],
  [({ nodes }) => (nodes[0].children = [0]), 'its own ancestor'],
  [({ nodes }) => (nodes[0].mesh = 3), 'meshes[3], which does not exist'],
  [({ scenes }) => (scenes[0].nodes = []), 'empty'],
  [({ asset }) => (asset.version = '1.0'), 'only glTF 2'],
  [(json) => (json.extensionsRequired = ['ACME_voxels']), "requires the extension 'ACME_voxels'"],
])('refuses a damaged file: %#', async (edit, message) => {
  await expect(open(edit)).rejects.toThrow(message);
});

import { readModel, writeModel } from '@eyespace/viewer/formats';
import { Matrix3, Vector2 } from 'three';
import { expect, it } from 'vitest';
import { dataUri, png, QUARTERS } from './images.js';
import { square, TEXTURED } from './scenes.js';
import { core, file, read } from './support.js';

const IMAGE = file('Wood Grain.PNG', QUARTERS);
const OBJ =
  'v -1 -1 0\nv 1 -1 0\nv 1 1 0\nv -1 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\nusemtl m\nf 1/1 2/2 3/3 4/-1\n';
const withMtl = (text, ...others) =>
  read('a.obj', `mtllib a.mtl\n${OBJ}`, file('a.mtl', `newmtl m\n${text}`), ...others);
const ply = (vertex, face, rows, comments = 'comment TextureFile wood grain.png') =>
  `ply\nformat ascii 1.0\n${comments}\nelement vertex 4\n${`x y z ${vertex}`.trim().replace(/(\w+) ?/g, 'property float $1\n')}element face ${rows.length - 4}\nproperty list uchar int vertex_indices\n${face}end_header\n${rows.join('\n')}\n`;
const CORNERS = ['-1 -1 0', '1 -1 0', '1 1 0', '-1 1 0'];

/** The coordinates that each vertex should have, from its x and y. */
function expectUvs({ mesh }, wanted = (x, y) => [(x + 1) / 2, (1 - y) / 2], uvs = mesh.uvs) {
  const all = Array.from({ length: mesh.positions.length / 3 }, (_, i) =>
    wanted(...mesh.positions.subarray(3 * i, 3 * i + 2)),
  );
  expect([...uvs]).toEqual(all.flat().map((value) => expect.closeTo(value, 5)));
}

it.each(
  Object.entries({
    glTF: () => read('a.gltf', square(TEXTURED)),
    'glTF with a file': () =>
      read('a.gltf', square(TEXTURED, { images: [{ uri: 'maps/wood%20grain.png' }] }), IMAGE),
    'specular-glossiness': () =>
      read(
        'a.gltf',
        square({
          extensions: { KHR_materials_pbrSpecularGlossiness: { diffuseTexture: { index: 0 } } },
        }),
      ),
    MTL: () => withMtl('map_Kd wood grain.png', IMAGE),
    'MTL with a Windows path and options': () =>
      withMtl('map_Kd -bm 1 -blendu on -s 1 1 1 C:\\My Maps\\WOOD GRAIN.png # oak', IMAGE),
    'a library after the faces': () =>
      read(
        'a.obj',
        `${OBJ}mtllib a.mtl`,
        file('a.mtl', 'newmtl m\nmap_Kd "wood grain.png"'),
        IMAGE,
      ),
    'PLY by vertex': () =>
      read(
        'a.ply',
        ply('s t', '', [
          ...CORNERS.map((p, i) => `${p} ${['0 0', '1 0', '1 1', '0 1'][i]}`),
          '4 0 1 2 3',
        ]),
        IMAGE,
      ),
    'PLY by face': () =>
      read(
        'a.ply',
        ply('', 'property list uchar float texcoord\n', [
          ...CORNERS,
          '4 0 1 2 3 8 0 0 1 0 1 1 0 1',
        ]),
        IMAGE,
      ),
  }),
)('puts the image upright from %s, and keeps it through GLB and OBJ', async (_, open) => {
  const model = await open();
  expect(model.warnings).toEqual([]);
  for (const each of [
    model,
    await readModel(await writeModel(model, 'glb')),
    await readModel(await writeModel(model, 'obj', { name: 'my #1' })),
  ]) {
    expectUvs(each.parts[0]);
    expect(each.parts[0].texture.bytes).toEqual(new Uint8Array(QUARTERS));
    expect(each.parts[0].material.diffuse).toEqual([1, 1, 1].map((x) => expect.closeTo(x, 6)));
  }
});

it('applies KHR_texture_transform as three.js does, on any set of coordinates', async () => {
  const transform = { offset: [0.25, -1], rotation: 0.7, scale: [2, 2], texCoord: 1 };
  const { parts } = await read(
    'a.gltf',
    square(
      {
        pbrMetallicRoughness: {
          baseColorTexture: { index: 0, extensions: { KHR_texture_transform: transform } },
        },
        emissiveTexture: { index: 0 },
        emissiveFactor: [1, 0.5, 0],
      },
      { samplers: [{ wrapS: 33648, wrapT: 33071 }] },
    ),
  );
  const matrix = new Matrix3().setUvTransform(0.25, -1, 2, 2, 0.7, 0, 0);
  for (const part of [parts[0], (await readModel(await writeModel({ parts }, 'glb'))).parts[0]]) {
    expectUvs(part, (x, y) => new Vector2((1 - x) / 2, (1 - y) / 2).applyMatrix3(matrix).toArray());
    expectUvs(part, undefined, part.emissiveTexture.uvs);
    expect(part).toMatchObject({
      texture: { wrapS: 'mirror', wrapT: 'clamp' },
      material: { emissive: [1, 0.5, 0] },
    });
  }
});

it("reads MTL's options, its glow and its opacity", async () => {
  const mask = file('mask.png', png([[[9, 9, 9]]]));
  const [part] = (
    await withMtl(
      'map_Kd -o 0.5 0.25 -s 2 3 -clamp on wood grain.png\nmap_Ke mask.png',
      IMAGE,
      mask,
    )
  ).parts;
  expectUvs(part, (x, y) => [x + 1.5, 0.75 - 1.5 * (y + 1)]);
  expectUvs(part, undefined, part.emissiveTexture.uvs);
  expect(part).toMatchObject({ texture: { wrapS: 'clamp' }, material: { emissive: [1, 1, 1] } });
  const opacityFrom = async (name) =>
    (await withMtl(`map_Kd wood grain.png\nmap_d ${name}`, IMAGE, mask)).parts[0];
  expect((await opacityFrom('wood grain.png')).texture.transparent).toBe(true);
  expect((await opacityFrom('mask.png')).alphaTexture.name).toBe('mask.png');
});

it('splits vertices at a seam, and leaves the shading smooth across it', async () => {
  const { positions, indices } = core.sphere({ level: 2, base: 'icosahedron' }),
    lines = ['mtllib a.mtl', 'usemtl m', 's 1'];
  for (let i = 0; i < positions.length; i += 3)
    lines.push(`v ${positions.subarray(i, i + 3).join(' ')}`);
  for (let i = 0; i < indices.length; i += 3)
    lines.push(
      `vt ${i} 0`,
      `f ${[...indices.subarray(i, i + 3)].map((index) => `${index + 1}/-1`).join(' ')}`,
    );
  const { mesh } = (
    await read('a.obj', lines.join('\n'), file('a.mtl', 'newmtl m\nmap_Kd wood grain.png'), IMAGE)
  ).parts[0];
  expect(Array.from(mesh.indices, (vertex) => mesh.uvs[2 * vertex])).toEqual(
    Array.from(indices, (_, i) => i - (i % 3)),
  );
  expect(
    Math.max(...mesh.normals.map((value, i) => Math.abs(value - mesh.positions[i]))),
  ).toBeLessThan(0.03);
});

it("gives each of a PLY's textures a part, and reads its alpha", async () => {
  const rows = [
    ...CORNERS.map((p) => `${p} 0.5`),
    '3 0 1 2 6 0 0 1 0 1 1 1',
    '3 0 2 3 6 0 0 1 1 0 1 0',
  ];
  const text = ply(
    'alpha',
    'property list uchar float texcoord\nproperty int texnumber\n',
    rows,
    'comment TextureFile a.png\ncomment TextureFile b.png',
  );
  const { parts } = await read('a.ply', text, file('a.png', QUARTERS), file('b.png', QUARTERS));
  expect(parts.map(({ texture, alphas }) => [texture.name, ...alphas])).toEqual([
    ['b.png', 0.5, 0.5, 0.5],
    ['a.png', 0.5, 0.5, 0.5],
  ]);
  parts.forEach((part) => expectUvs(part));
});

it('takes the image in the nearest folder, of several with one name', async () => {
  const [near, far] = [1, 2].map((shade) => png([[[shade, 0, 0]]]));
  const { parts } = await withMtl(
    'map_Kd /home/me/oak/map.png',
    file('pine/map.png', far),
    file('oak/map.png', near),
  );
  expect(parts[0].texture.bytes).toEqual(new Uint8Array(near));
});

it("asks findFile for an image from its library's folder, and survives its refusal", async () => {
  const asked = [];
  const findFile = async (path) => {
    asked.push(path);
    if (path.endsWith('.mtl')) return Buffer.from('newmtl m\nmap_Kd maps\\wood.png');
    throw new Error('no such file');
  };
  const { warnings } = await readModel([file('a.obj', `mtllib lib/a.mtl\n${OBJ}`)], { findFile });
  expect(asked).toEqual(['lib/a.mtl', 'lib/maps/wood.png', 'lib/wood.png']);
  expect(warnings).toEqual([expect.stringContaining('is missing')]);
});

it.each([
  [{ images: [{ uri: 'gone.png' }] }, "'gone.png' is missing"],
  [{ images: [{ uri: dataUri(QUARTERS.subarray(0, 18)) }] }, 'damaged'],
  [{ images: [{ uri: dataUri(Buffer.from('not an image')) }] }, 'damaged'],
  [{ images: [{ uri: dataUri(png([[[0, 0, 0]]], [60000, 60000])) }] }, 'the limit is 16384'],
  [{ images: [] }, 'images[0], which does not exist'],
  [{ textures: [{ extensions: { KHR_texture_basisu: { source: 0 } } }] }, 'KTX2'],
  [
    { materials: [{ emissiveFactor: [1, 1, 1], emissiveTexture: { index: 0, texCoord: 2 } }] },
    'TEXCOORD_2',
  ],
  [{ materials: [{ normalTexture: { index: 0 } }] }, 'normal maps'],
  [{ materials: [{ pbrMetallicRoughness: { roughnessFactor: 0.1 } }] }, 'physically based'],
  [{ materials: [{ extensions: { KHR_materials_sheen: {} } }] }, 'KHR_materials_sheen'],
])('draws a plain surface, and says why: %#', async (change, text) => {
  const { parts, warnings } = await read('a.gltf', square(TEXTURED, change));
  expect(warnings).toEqual([expect.stringContaining(text)]);
  expect([parts[0].texture, parts[0].emissiveTexture, parts[0].mesh.uvs]).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
  expect(parts[0].material).toMatchObject({ diffuse: [1, 1, 1], emissive: [0, 0, 0] });
});

it.each([
  ['map_Ka wood grain.png', 'map_ka'],
  ['map_d -imfchan r wood grain.png', '-imfchan'],
  ['Tf 0.2 0.9 0.2', 'Tf'],
  [
    'map_Kd a/wood grain.png\nmap_Ke b/wood grain.png',
    "both 'a/wood grain.png' and 'b/wood grain.png'",
  ],
])('warns of "%s"', async (text, warning) => {
  expect((await withMtl(text, IMAGE)).warnings).toContainEqual(expect.stringContaining(warning));
});

it("reads its own MTL with none of the allowances for other programs', and keeps strong emission in a GLB", async () => {
  const [part] = (await withMtl('map_Kd wood grain.png\nTf 1.0 1.0 1.0\nKs 0', IMAGE)).parts,
    material = { ambient: [1, 1, 1], diffuse: [0, 0, 0], emissive: [4, 2, 0] };
  const again = async (format, colorSpace) =>
    (await readModel(await writeModel({ parts: [{ ...part, material, colorSpace }] }, format)))
      .parts[0].material;
  expect(await again('obj', 'srgb')).toMatchObject(material);
  expect((await again('glb', 'linear')).emissive).toEqual([4, 2, 0]);
});

it('opens a glTF whose node names a skin that it lacks', async () => {
  const json = JSON.parse(square({}));
  json.nodes[0].skin = -1;
  expect((await read('a.gltf', JSON.stringify(json))).warnings).toEqual([
    expect.stringContaining('skins'),
  ]);
});

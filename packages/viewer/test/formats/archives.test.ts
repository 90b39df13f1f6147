import { crc32, deflateRawSync, gzipSync } from 'node:zlib';
import { zipSync } from 'three/addons/libs/fflate.module.js';
import { expect, it } from 'vitest';
import { QUARTERS } from './images.js';
import { CUBE_BIN, CUBES, gltf, OBJ } from './samples.js';
import { square, TEXTURED } from './scenes.js';
import { expectCube, file, pack, read } from './support.js';

const zip = (files, level = 6) =>
  Buffer.from(
    zipSync(
      Object.fromEntries(
        Object.entries(files).map(([name, content]) => [name, Buffer.from(content)]),
      ),
      { level },
    ),
  );

/** One entry, whose sizes are in a Zip64 field and need not be true. */
function zip64(name, packed, size, checksum) {
  const fields = (type, ...values) => values.map((value) => [type, value]);
  const local = Buffer.concat([Buffer.from('PK\x03\x04'), Buffer.alloc(26), packed]);
  return Buffer.concat([
    local,
    Buffer.from('PK\x01\x02'),
    pack([
      ...fields('Uint16', 45, 45, 0, 8, 0, 0),
      ...fields('Uint32', checksum, -1, -1),
      ...fields('Uint16', name.length, 20, 0, 0, 0),
      ...fields('Uint32', 0, 0),
    ]),
    Buffer.from(name),
    pack([...fields('Uint16', 1, 16), ...fields('BigUint64', BigInt(size), BigInt(packed.length))]),
    Buffer.from('PK\x05\x06'),
    pack([
      ...fields('Uint16', 0, 0, 1, 1),
      ...fields('Uint32', 66 + name.length, local.length),
      ['Uint16', 0],
    ]),
  ]);
}

it.each(Object.keys(CUBES))('reads %s from a .gz and a .zip', async (name) => {
  expectCube(await read(`${name}.gz`, gzipSync(CUBES[name])));
  for (const level of [0, 9])
    expectCube(await read('download', zip({ [`cube/${name}`]: CUBES[name] }, level)));
});

it('reads Zip64', async () => {
  expectCube(await read('a.zip', zip64('a.obj', deflateRawSync(OBJ), OBJ.length, crc32(OBJ))));
});

it("finds a model among a download's other files, and its image outside the zip in the zip", async () => {
  const inner = zip({
    'scene.gltf': square(TEXTURED, { images: [{ uri: 'wood.png' }] }),
    'scene.stl': CUBES['text.stl'],
  });
  const { parts, warnings } = await read(
    'a.zip',
    zip({
      'license.txt': '1 licence\n2 terms',
      '__MACOSX/._scene.obj': 'x',
      'source/scene.zip': inner,
      'textures/wood.png': QUARTERS,
      'preview.png': QUARTERS,
    }),
  );
  expect(parts.map(({ texture }) => texture.name)).toEqual(['wood.png']);
  expect(warnings).toEqual(["source/scene/scene.stl: 'scene.gltf' was read in its place"]);
});

it('names the file that is missing in a field', async () => {
  const text = gltf(({ buffers }) => (buffers[0].uri = 'data/my%20cube.bin'));
  await expect(read('a.zip', zip({ 'a.gltf': text }))).rejects.toMatchObject({
    missingFile: 'data/my cube.bin',
  });
  expectCube(await read('a.zip', zip({ 'a.gltf': text }), file('my cube.bin', CUBE_BIN)));
  await expect(read('a.obj', '')).rejects.toMatchObject({ missingFile: undefined });
});

it.each([
  ['cut short', gzipSync(OBJ).subarray(0, 40)],
  ['cut short', zip({ 'a.obj': OBJ }).subarray(0, 90)],
  ['damaged', zip64('a.obj', deflateRawSync(OBJ), OBJ.length, 1)],
  ['damaged', zip64('a.obj', deflateRawSync(OBJ), OBJ.length - 9, crc32(OBJ))],
  ['over the limit of 1 GiB', zip64('a.obj', deflateRawSync(OBJ), 2 ** 33, 0)],
  ['holds no OBJ', zip({ 'a.fbx': 'x', 'b.txt': 'x' })],
  ['3 archives', gzipSync(gzipSync(gzipSync(gzipSync(OBJ))))],
])('refuses an archive, saying "%s": %#', async (message, bytes) => {
  await expect(read('a.zip', bytes)).rejects.toMatchObject({
    name: 'ModelError',
    message: expect.stringContaining(message),
  });
});

it.each([
  [['glTF/duck.gltf', 'glTF-Embedded/duck.gltf'], 1],
  [['OBJ files/duck.obj', 'duck.gltf'], 1],
  [['chair/model.gltf', 'table/model.obj'], 2],
])('tells forms of one model from several models: %s', async (names, count) => {
  const files = names.map((name) => [name, name.endsWith('obj') ? OBJ : square({})]);
  expect((await read('a.zip', zip(Object.fromEntries(files)))).parts).toHaveLength(count);
});

it('opens a model beside a damaged archive, and blames that archive if there is no model', async () => {
  const damaged = zip({ 'b.obj': OBJ }).subarray(0, 90);
  const { warnings } = await read('a.zip', zip({ 'a.obj': OBJ, 'old.zip': damaged }));
  expect(warnings).toEqual([expect.stringMatching(/^old.zip: it was left out.*cut short/)]);
  await expect(read('a.zip', zip({ 'a.png': QUARTERS, 'old.zip': damaged }))).rejects.toThrow(
    'cut short',
  );
  await expect(read('a.zip', zip({ 'a.png': QUARTERS, 'a.fbx': 'x' }))).rejects.toThrow(
    'came with no OBJ',
  );
});

// One small file of each kind, all made here.

import { CORNERS, pack, QUADS, TRIANGLES } from './support.js';

const lines = (...items) => `${items.flat().join('\n')}\n`;
const spelled = (point) => point.map((value) => value.toFixed(1)).join(' ');

export const OBJ = lines(
  'o cube',
  CORNERS.map((point) => `v ${spelled(point)}`),
  QUADS.map((quad) => `f ${quad.map((index) => index + 1).join(' ')}`),
);

export const textSolid = (name, triangles) =>
  lines(
    `solid ${name}`,
    triangles.flatMap((triangle) => [
      'facet normal 0 0 0',
      'outer loop',
      ...triangle.map((index) => `vertex ${spelled(CORNERS[index])}`),
      'endloop',
      'endfacet',
    ]),
    `endsolid ${name}`,
  );
export const TEXT_STL = textSolid('cube', TRIANGLES);

export const binaryStl = (header = '', attribute = 0) =>
  Buffer.concat([
    Buffer.from(header.padEnd(80, '\0'), 'latin1'),
    pack([
      ['Uint32', 12],
      ...TRIANGLES.flatMap((triangle) => [
        ...[0, 0, 0, ...triangle.flatMap((index) => CORNERS[index])].map((value) => [
          'Float32',
          value,
        ]),
        ['Uint16', attribute],
      ]),
    ]),
  ]);

export const plyHeader = (format) =>
  lines(
    'ply',
    `format ${format} 1.0`,
    'element vertex 8',
    [...'xyz'].map((axis) => `property float ${axis}`),
    'element face 6',
    'property list uchar int vertex_indices',
    'end_header',
  );
export const TEXT_PLY =
  plyHeader('ascii') +
  lines(
    CORNERS.map(spelled),
    QUADS.map((quad) => `4 ${quad.join(' ')}`),
  );
export const PLY_FACES = QUADS.flatMap((quad) => [
  ['Uint8', 4],
  ...quad.map((index) => ['Int32', index]),
]);
export const BINARY_PLY = Buffer.concat([
  Buffer.from(plyHeader('binary_little_endian')),
  pack([...CORNERS.flat().map((value) => ['Float32', value]), ...PLY_FACES]),
]);

/** A flat 3 × 1.5 rectangle that faces +z. */
export const PATCH = Array.from({ length: 16 }, (_, i) => [i % 4, (i >> 2) / 2, 0]);
export const BEZ = lines('1', PATCH.map(spelled));
export const BPT = lines('1', '3 3', PATCH.map(spelled));
export const NEWELL = lines(
  '1',
  PATCH.map((_, i) => 16 - i).join(),
  '16',
  PATCH.toReversed().map((point) => point.join()),
);

export const CUBE_BIN = pack([
  ...CORNERS.flat().map((value) => ['Float32', value]),
  ...TRIANGLES.flat().map((index) => ['Uint16', index]),
]);

/** The cube as glTF's JSON, after `edit` has changed it. */
export function gltf(edit = () => {}) {
  const json = {
    asset: { version: '2.0' },
    scene: 0,
    scenes: [{ nodes: [0] }],
    nodes: [{ mesh: 0 }],
    meshes: [{ primitives: [{ attributes: { POSITION: 0 }, indices: 1 }] }],
    accessors: [
      { bufferView: 0, componentType: 5126, type: 'VEC3', count: 8 },
      { bufferView: 1, componentType: 5123, type: 'SCALAR', count: 36 },
    ],
    bufferViews: [
      { buffer: 0, byteLength: 96 },
      { buffer: 0, byteOffset: 96, byteLength: 72 },
    ],
    buffers: [
      {
        byteLength: 168,
        uri: `data:application/octet-stream;base64,${CUBE_BIN.toString('base64')}`,
      },
    ],
  };
  edit(json);
  return JSON.stringify(json, undefined, 1);
}

export function glb() {
  const text = gltf(({ buffers }) => delete buffers[0].uri),
    json = Buffer.from(text.padEnd(4 * Math.ceil(text.length / 4)));
  const head = (length, type) => Buffer.concat([pack([['Uint32', length]]), Buffer.from(type)]);
  return Buffer.concat([
    Buffer.from('glTF'),
    pack([
      ['Uint32', 2],
      ['Uint32', 28 + json.length + 168],
    ]),
    head(json.length, 'JSON'),
    json,
    head(168, 'BIN\0'),
    CUBE_BIN,
  ]);
}

/** The cube, packed by the real encoder. */
export async function compressedGlb(kind) {
  const [{ NodeIO }, extensions, { MeshoptEncoder }, draco] = await Promise.all([
    import('@gltf-transform/core'),
    import('@gltf-transform/extensions'),
    import('meshoptimizer'),
    import('draco3dgltf'),
  ]);
  await MeshoptEncoder.ready;
  const Extension =
    kind === 'draco' ? extensions.KHRDracoMeshCompression : extensions.EXTMeshoptCompression;
  const io = new NodeIO().registerExtensions([Extension]).registerDependencies({
    'meshopt.encoder': MeshoptEncoder,
    'draco3d.encoder': await draco.default.createEncoderModule(),
  });
  const document = await io.readBinary(new Uint8Array(glb()));
  document.createExtension(Extension).setRequired(true);
  return Buffer.from(await io.writeBinary(document));
}

export const CUBES = {
  'a.obj': OBJ,
  'text.stl': TEXT_STL,
  'binary.stl': binaryStl(),
  'text.ply': TEXT_PLY,
  'binary.ply': BINARY_PLY,
  'a.gltf': gltf(),
  'a.glb': glb(),
};
export const PATCH_FILES = { 'a.bez': BEZ, 'a.bpt': BPT, newell: NEWELL };

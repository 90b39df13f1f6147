import { expect, it } from 'vitest';
import { BINARY_PLY, PLY_FACES, plyHeader, TEXT_PLY } from './samples.js';
import { colorsOf, CORNERS, expectCube, measure, pack, QUADS, read } from './support.js';

const TYPES = {
  char: 'Int8',
  uint8: 'Uint8',
  short: 'Int16',
  ushort: 'Uint16',
  int32: 'Int32',
  uint: 'Uint32',
  float: 'Float32',
  double: 'Float64',
};
const XYZ = 'property float x\nproperty float y\nproperty float z\n';
const text = (header, body) => read('a.ply', `ply\nformat ascii 1.0\n${header}end_header\n${body}`);

it.each(
  Object.keys(TYPES).flatMap((type) => [
    [type, 'little'],
    [type, 'big'],
  ]),
)('reads %s, %s-endian, in any order and among unknown things', async (name, order) => {
  const header = `ply\nMade by a scanner\nformat binary_${order}_endian 1.0\nobj_info x\nelement nothing 99999999999\nelement face 6\nproperty list uchar float texcoord\nproperty list ${name} ${name} vertex_index\nelement vertex 8\nproperty ${name} z\nproperty double quality\nproperty ${name} x\nproperty ${name} y\nelement camera 1\nproperty short focus\nend_header\n`;
  const typed = (value) => [TYPES[name], value];
  const body = [
    ...QUADS.flatMap((quad) => [['Uint8', 1], ['Float32', 0.5], ...[4, ...quad].map(typed)]),
    ...CORNERS.flatMap(([x, y, z]) => [typed(z), ['Float64', 7], typed(x), typed(y)]),
    ['Int16', 1],
  ];
  const model = await read(
    'a.ply',
    Buffer.concat([Buffer.from(header), pack(body, order === 'little')]),
  );
  expectCube(model);
  expect(model.warnings).toEqual([]);
});

const ENDS = ['\n', '\r', '\r\n'];

it.each(
  ENDS.flatMap((most) => ENDS.flatMap((last) => [10, 13, 32].map((byte) => [most, last, byte]))),
)(
  'finds the body after lines ending in %j, then %j, if it starts with byte %i',
  async (most, last, byte) => {
    const header =
      plyHeader('binary_little_endian')
        .trim()
        .replace('property', 'property uchar flag\nproperty')
        .replaceAll('\n', most) + last;
    const body = pack([
      ...CORNERS.flatMap((point) => [['Uint8', byte], ...point.map((value) => ['Float32', value])]),
      ...PLY_FACES,
    ]);
    expectCube(await read('a.ply', Buffer.concat([Buffer.from(header), body])));
  },
);

it('reads rows that are not lines, with a warning', async () => {
  const model = await read('a.ply', TEXT_PLY.replace(/(?<=end_header\n[^]*)\n/g, ' '));
  expectCube(model);
  expect(model.warnings).toEqual([expect.stringContaining('its lines do not match the rows')]);
});

it('skips comments in the body, and a list that no row has', async () => {
  const model = await read(
    'a.ply',
    TEXT_PLY.replace(/(?<=end_header[^]*)\n/g, '\ncomment 1 2 3\n').replace(
      'element face',
      'property list uchar int extra\nelement face',
    ),
  );
  expectCube(model);
  expect(model.warnings).toEqual([]);
});

it.each(['\n', '\r', '\r\n', '\r\r\n', '\n\r', '\n\n'])(
  'never shifts a binary cloud whose lines end in %j',
  async (end) => {
    const header =
      `ply\nformat binary_little_endian 1.0\nelement vertex 1\n${XYZ}end_header\n`.replaceAll(
        '\n',
        end,
      );
    // Its first byte is LF.
    const point = [1 + 10 * 2 ** -23, 2, 3],
      bytes = Buffer.concat([Buffer.from(header), pack(point.map((value) => ['Float32', value]))]);
    for (const tail of ['', '\n'])
      expect([
        ...(await read('a.ply', Buffer.concat([bytes, Buffer.from(tail)]))).parts[0].mesh.positions,
      ]).toEqual(point);
    await expect(read('a.ply', bytes.subarray(0, -1))).rejects.toThrow('cut short');
  },
);

it('reads triangle strips, with restarts', async () => {
  const model = await text(
    `element vertex 6\n${XYZ}element tristrips 1\nproperty list int int vertex_indices\n`,
    '0 1 0\n0 0 0\n1 1 0\n1 0 0\n2 1 0\n2 0 0\n9 0 1 2 3 -1 2 3 4 5',
  );
  expect(measure(model)).toMatchObject({ triangles: 4, facing: [0, 0, 2] });
});

it('reads a point cloud with colours and normals, less its NaN points', async () => {
  const colored = (type) =>
    ['red', 'green', 'blue'].map((name) => `property ${type} ${name}\n`).join('');
  for (const [type, color] of [
    ['uchar', '255 51 0'],
    ['ushort', '65535 13107 0'],
    ['float', '1 .2 0'],
    ['float', '255 51 0'],
  ]) {
    const { parts } = await text(
      `element vertex 2\n${colored(type)}${XYZ}${XYZ.replaceAll('float ', 'float n')}`,
      `0 0 0 nan 0 0 0 0 0\n${color} 1 2 3 0 2 0`,
    );
    expect([
      parts[0].mesh.indices.length,
      ...parts[0].mesh.positions,
      ...parts[0].mesh.normals,
      ...colorsOf(parts[0]),
    ]).toEqual([0, 1, 2, 3, 0, 1, 0, 1, 0.2, 0]);
  }
});

it('gives each corner the colour of its face', async () => {
  const { parts } = await text(
    `element vertex 4\n${XYZ}element face 2\nproperty list uchar int vertex_indices\nproperty uchar red\nproperty uchar green\nproperty uchar blue\n`,
    '0 0 0\n1 0 0\n0 1 0\n1 1 0\n3 0 1 2 255 0 0\n3 1 3 2 0 0 255',
  );
  expect([...parts[0].mesh.indices].map((index) => parts[0].colors[3 * index])).toEqual([
    1, 1, 1, 0, 0, 0,
  ]);
});

it.each([
  [
    TEXT_PLY.replace('face 6', 'face 4000000000'),
    "line 23: the file is cut short: its header promises 4,000,000,000 rows of 'face', but it holds 6",
  ],
  [
    Buffer.from(BINARY_PLY.toString('latin1').replace('vertex 8', 'vertex 4000000000'), 'latin1'),
    /a.ply, byte \d+: the file is cut short/,
  ],
  [
    TEXT_PLY.replace('vertex 8', 'vertex 9'),
    'line 18: this row has more values than the header declares',
  ],
  [TEXT_PLY.replace('4 0 2', '4 8 2'), 'line 18: a face uses vertex 8'],
  [TEXT_PLY.replace('float y', 'real y'), "line 5: 'real' is not one of PLY's types"],
  [TEXT_PLY.replace('float y', 'float w'), 'x, y and z'],
  [TEXT_PLY.replace('end_header\n', ''), "there was no 'end_header'"],
])('refuses a file at odds with its header: %#', async (content, message) => {
  await expect(read('a.ply', content)).rejects.toThrow(message);
});

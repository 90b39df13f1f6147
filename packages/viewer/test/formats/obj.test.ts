import { readModel } from '@eyespace/viewer/formats';
import { expect, it } from 'vitest';
import { OBJ } from './samples.js';
import { colorsOf, expectCube, file, measure, read, trianglesOf } from './support.js';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const faces = (spell) =>
  OBJ.replace(/^f .*/gm, (line) => line.replace(/\d/g, (index) => spell(Number(index))));
const normalsOf = ({ parts }) =>
  [...trianglesOf(parts.map(({ mesh }) => mesh))].flatMap(({ normals }) =>
    normals.map((normal) => normal.map((value) => Number(value.toFixed(3)) + 0)),
  );

it.each([
  (i) => i - 9,
  (i) => `${i}/1`,
  (i) => `${i}/`,
  (i) => `${i}//`,
  (i) => `${i}/-1/`,
  (i) => `${i}/0/0`,
  (i) => `${i}//7`,
])('reads corners of the form %s', async (spell) => {
  expectCube(await read('a.obj', `vt 0 0\n${faces(spell)}`));
});

it('keeps the normals that are given, made unit, and computes the rest', async () => {
  const model = await read('a.obj', `${TRIANGLE}vn 0 0 0\nvn 3 0 4\nf 1//1 2/1/-1 3`);
  expect(normalsOf(model)).toEqual([
    [0, 0, 1],
    [0.6, 0, 0.8],
    [0, 0, 1],
  ]);
});

it('smooths within a smoothing group, and nowhere else', async () => {
  const roof = (first, second) =>
    read('a.obj', `${TRIANGLE}v 0 0 1\ns ${first}\nf 1 2 3\ns ${second}\nf 2 1 4`);
  expect(normalsOf(await roof(1, 1))[0]).toEqual([0, 0.707, 0.707]);
  expect(normalsOf(await roof(1, 2))[0]).toEqual([0, 0, 1]);
  const gentle = (statement) =>
    read('a.obj', `${TRIANGLE}v 0 -1 0.1\n${statement}\nf 1 2 3\nf 2 1 4`);
  expect(normalsOf(await gentle('s off'))[0]).toEqual([0, 0, 1]);
  expect(normalsOf(await gentle(''))[0]).toEqual([0, 0.05, 0.999]);
});

it.each([
  [
    'a dart',
    [
      [0, 0],
      [2, 1],
      [4, 0],
      [2, 4],
    ],
    6,
  ],
  [
    'an L',
    [
      [0, 0],
      [2, 0],
      [2, 1],
      [1, 1],
      [1, 2],
      [0, 2],
    ],
    3,
  ],
  [
    'a frame with a bridge',
    [
      [0, 0],
      [3, 0],
      [3, 3],
      [0, 3],
      [0, 0],
      [1, 1],
      [1, 2],
      [2, 2],
      [2, 1],
      [1, 1],
    ],
    8,
  ],
])('fills %s exactly, from any corner, facing any way', async (_, outline, area) => {
  for (let start = 0; start < outline.length; start++) {
    for (const [axis, sign] of [0, 1, 2].flatMap((k) => [
      [k, 1],
      [k, -1],
    ])) {
      const points = outline.map(([u, v]) =>
        [0, 1, 2].map((k) => [5, u, sign * v][(k - axis + 3) % 3]),
      );
      const text = `${points.map((point) => `v ${point.join(' ')}\n`).join('')}f ${points.map((_, i) => ((start + i) % points.length) + 1).join(' ')}`;
      const found = measure(await read('a.obj', text));
      expect([found.area, found.facing[axis]]).toEqual([area, sign * area]);
    }
  }
});

it('takes colours from the vertices that have them, and a weight for none', async () => {
  const { parts } = await read(
    'a.obj',
    'v 0 0 0 2\nv 1 0 0 1 .5 0\nv 0 1 0 nan -nan(ind) 1.#QNAN\nv 1 1 0\nf 1 2 4 3',
  );
  expect(colorsOf(parts[0])).toEqual([0.8, 0.8, 0.8, 1, 0.5, 0, 0.8, 0.8, 0.8, 0.8, 0.8, 0.8]);
  expect(colorsOf((await read('a.obj', 'v 0 0 0 255 51 0')).parts[0])).toEqual([1, 0.2, 0]);
});

const MTL =
  'newmtl Material #1\nKa .1 .2 .3\nKd .4 .5 .6\nKs .7\nKe 0 0 1\nNs 96\nd .25\nTr 0\nmap_Kd wood.png\nNEWMTL Material #2 # glass\nTr .25\nnewmtl décor\nKd 1 0 0';

it('gives each name and material a part, whatever the order of the files', async () => {
  const obj = file(
    'models/a.obj',
    `mtllib ..\\Maps\\My Lib.MTL\n${TRIANGLE}g lid\nusemtl Material #1\nf 1 2 3\nusemtl Material #2\nf 1 2 3\nusemtl Material #1\nf 3 2 1\no <b>\nusemtl décor\nf 1 2 3`,
  );
  const { parts, warnings } = await readModel([
    file('my lib.mtl', Buffer.from(MTL, 'latin1')),
    obj,
  ]);
  expect(parts.map(({ name, mesh, material }) => [name, mesh.indices.length, material])).toEqual([
    [
      'lid',
      6,
      {
        ambient: [0.1, 0.2, 0.3],
        diffuse: [0.4, 0.5, 0.6],
        specular: [0.7, 0.7, 0.7],
        emissive: [0, 0, 1],
        shininess: 96,
        opacity: 0.25,
      },
    ],
    ['lid', 3, { opacity: 0.75 }],
    ['<b>', 3, { diffuse: [1, 0, 0] }],
  ]);
  expect(warnings).toEqual([
    expect.stringContaining("my lib.mtl: the texture 'wood.png' is missing"),
  ]);
});

it('lets a name or a path end in a backslash, and skips a wrong line of a library', async () => {
  const library = file('part #a.mtl', 'newmtl a\nmap_Kd C:\\maps\\\nKd 1 0 0\nNs\nKs 1.0f\nd .5');
  const model = await read(
    'a.obj',
    `mtllib part #a.mtl\nusemtl a\n${OBJ.replace('cube', 'cube\\')}`,
    library,
  );
  expectCube(model);
  expect(model.parts[0].material).toEqual({ diffuse: [1, 0, 0], opacity: 0.5 });
  expect(model.warnings).toEqual([
    expect.stringContaining('line 4 was skipped'),
    expect.stringContaining("but found '1.0f'"),
    expect.stringContaining('is missing'),
  ]);
});

it('keeps a polygon that crosses itself', async () => {
  const outline = [
    [0, 0],
    [1, 0],
    [2, 2],
    [3, 2],
    [3, 0],
    [2, 0],
    [1, 2],
    [0, 2],
  ];
  expect(
    measure(
      await read(
        'a.obj',
        `${outline.map(([x, y]) => `v ${x} ${y} 0\n`).join('')}f 1 2 3 4 5 6 7 8`,
      ),
    ).triangles,
  ).toBe(6);
});

it('asks for a library that was not given', async () => {
  const findFile = async (path) => (path === 'b.mtl' ? Buffer.from(MTL) : undefined);
  const { parts } = await readModel(
    [file('a.obj', `mtllib a.mtl b.mtl\n${TRIANGLE}usemtl décor\nf 1 2 3`)],
    { findFile },
  );
  expect(parts[0].material).toEqual({ diffuse: [1, 0, 0] });
});

it.each([
  [`mtllib gone.mtl\n${OBJ}`, "'gone.mtl', which is missing"],
  [`${OBJ}f 1 2\n`, 'fewer than three corners'],
  [`${OBJ}l 1 2`, 'lines and points were left out'],
  [`${OBJ}surf 0 1 0 1 1 2`, 'free-form'],
  [`${OBJ}teapot 1`, "'teapot' was skipped, first on line 16"],
  [`${OBJ}v nan 0 0\nf 1 2 9`, 'not finite: 1 triangle'],
  [OBJ.replace('v 1.0', 'v 1,000'), 'decimal comma'],
])('says what it left out or assumed: %#', async (text, warning) => {
  const model = await read('a.obj', text);
  expectCube(model);
  expect(model.warnings).toEqual([expect.stringContaining(warning)]);
});

it.each([
  ['f 1 2 4\n', 'line 4: a face uses vertex 4, but the file has only 3 vertices'],
  ['f 0 1 2', 'line 4: expected a corner such as 1 or 1/2/3'],
  ['f -4 1 2', "but found '-4'"],
  ['f 1 2 3.5', "but found '3.5'"],
  ['f 1 2', 'line 4: the file is cut short'],
  ['\r\nv 1 2\r\nf 1 2 3', 'line 5: the line ends where a coordinate of a vertex should be'],
  ['v 1,2,3 4 5', "but found '1,2,3'"],
  ['v 1 2 3 v 4 5 6', "but found 'v'"],
  ['v1 2 3', "but found 'v1'"],
])('refuses %j', async (text, message) => {
  await expect(read('a.obj', TRIANGLE + text)).rejects.toThrow(message);
});

import { readModel } from '@eyespace/viewer/formats';
import { expect, it } from 'vitest';
import { binaryStl, TEXT_STL, textSolid } from './samples.js';
import { colorsOf, expectCube, file, read, TRIANGLES } from './support.js';

const withCount = (count) => {
  const bytes = binaryStl();
  bytes.writeUInt32LE(count, 80);
  return bytes;
};

it.each(
  Object.entries({
    'a binary header that starts with solid': binaryStl('solid cube\nfacet normal'.padEnd(80)),
    'trailing bytes': Buffer.concat([binaryStl('solid'), Buffer.from('\nendsolid cube\n')]),
    'a count that was never filled in': withCount(0),
    'a text on one line': TEXT_STL.replaceAll('\n', ' '),
    'normals that are missing or NaN': TEXT_STL.replace('normal 0 0 0', '').replaceAll(
      '0 0 0',
      '-1.#IND00 nan 0',
    ),
    'a name glued to its end, and words after it': `${TEXT_STL.replace('endsolid ', 'endsolid')}endsolid\nEND`,
    'blanks within end words': TEXT_STL.replaceAll('end', 'end '),
  }),
)('reads %s', async (_, content) => {
  for (const name of ['a.stl', 'nameless']) expectCube(await read(name, content));
});

it('gives each solid that is not empty a part, named in any encoding', async () => {
  const model = await read(
    'a.stl',
    Buffer.concat([
      Buffer.from(textSolid('立方体', TRIANGLES.slice(0, 5))),
      Buffer.from(textSolid('', []) + textSolid('Würfel 2', TRIANGLES.slice(5)), 'latin1'),
    ]),
  );
  expectCube(model);
  expect(model.parts.map(({ name }) => name)).toEqual(['立方体', 'Würfel 2']);
});

it('smooths edges that are gentler than the crease angle', async () => {
  const at = (creaseAngle) => readModel([file('a.stl', binaryStl())], { creaseAngle });
  expectCube(await at(1));
  expect(Math.abs((await at(2)).parts[0].mesh.normals[0])).toBeCloseTo(Math.sqrt(1 / 3), 6);
});

it('reads both conventions for colour', async () => {
  const first = async (...args) =>
    colorsOf((await read('a.stl', binaryStl(...args))).parts[0]).slice(0, 3);
  expect(await first('', 0x801f)).toEqual([0, 0, 1]);
  expect(await first('COLOR=\0\xff\0\xff', 0x001f)).toEqual([1, 0, 0]);
  expect(await first('COLOR=\0\xff\0\xff', 0x8000)).toEqual([0, 1, 0]);
  expect((await read('a.stl', binaryStl('', 0x2020))).parts[0].colors).toBeUndefined();
});

it('does not trust the count', async () => {
  await expect(read('a.stl', withCount(2 ** 32 - 1))).rejects.toThrow(
    'a.stl, byte 684: the file is cut short: its header promises 4,294,967,295 triangles, but it holds 12',
  );
  expect((await read('a.stl', withCount(10))).warnings).toEqual([
    'a.stl: 100 bytes after the last triangle were ignored',
  ]);
  await expect(read('a.stl', withCount(0).subarray(0, 84))).rejects.toThrow('empty');
});

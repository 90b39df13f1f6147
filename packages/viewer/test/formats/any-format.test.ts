import { readModel } from '@eyespace/viewer/formats';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BEZ, BPT, compressedGlb, CUBES, OBJ, PATCH_FILES, TEXT_PLY, TEXT_STL } from './samples.js';
import { core, expectCube, file, measure, read } from './support.js';

const ALL = { ...CUBES, ...PATCH_FILES };
const shapeOf = async (name, content) => measure(await read(name, content), 2);

it.each(Object.keys(CUBES))('reads %s, under any name', async (name) => {
  for (const alias of [name, name.toUpperCase(), 'nameless', 'wrong.obj', 'wrong.stl', 'wrong.bez'])
    expectCube(await read(alias, CUBES[name]));
});

describe.each(
  Object.entries({ 'a.obj': OBJ, 'a.stl': TEXT_STL, 'a.ply': TEXT_PLY, ...PATCH_FILES }),
)('%s', (name, text) => {
  const numbers = (spell) => text.replace(/\b\d\.\d\b/g, (number) => spell(Number(number)));
  it.each(
    Object.entries({
      'a byte-order mark': `\uFEFF${text}`,
      'UTF-16 little-endian': Buffer.from(`\uFEFF${text}`, 'utf16le'),
      'UTF-16 big-endian': Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
      'UTF-16 with no mark': Buffer.from(text, 'utf16le'),
      CR: text.replaceAll('\n', '\r'),
      CRLF: text.replaceAll('\n', '\r\n'),
      'tabs and blank lines': text.replaceAll(' ', '\t ').replaceAll('\n', ' \n\n\t'),
      'no-break spaces': text.replaceAll(' ', '\u00a0'),
      'upper case': text.toUpperCase(),
      comments: `# one\n${text.replaceAll('\n', ' # é 1 2 3\n#C:\\\n')}`,
      'comments with no blank before them': text.replaceAll('\n', '#x\n'),
      continuation: text.replace(/(?<=\d) (?=\d)/g, ' \\\r\n'),
      'no final newline': text.trimEnd(),
      'padding with zeros': `${text}\0\0\0\x1a`,
      exponents: numbers((value) => `${value / 100}E+2`),
      'bare points': numbers((value) => `+.${(10 * value).toString().padStart(2, '0')}e01`),
      'long numbers': numbers((value) => value.toFixed(1).padEnd(60, '0')),
      'decimal commas': text.replaceAll(',', ' ').replace(/(?<!ascii \d)\./g, ','),
    }),
  )('is the same with %s', async (_, variant) => {
    expect(await shapeOf(name, variant)).toEqual(await shapeOf(name, text));
    expect(await shapeOf('nameless', variant)).toEqual(await shapeOf(name, text));
  });
});

it('reads any float as JavaScript does', () =>
  fc.assert(
    fc.asyncProperty(fc.float({ min: -(2 ** 120), max: 2 ** 120, noNaN: true }), async (x) => {
      const { parts } = await read(
        'a.obj',
        `v ${x.toExponential(8)} ${x} 3e-07\nv ${-x} ${-x} -.5`,
      );
      expect([...parts[0].mesh.positions].map((value) => value + 0)).toEqual(
        [x, x, 3e-7, -x, -x, -0.5].map((value) => Math.fround(value) + 0),
      );
    }),
    { seed: 1, numRuns: 300 },
  ));

it('keeps the shape of survey coordinates', async () => {
  const offset = [6378137.125, -4200000.5, 1500];
  const far = (text) =>
    text.replace(/(\d\.\d) (\d\.\d) (\d\.\d)/g, (_, ...point) =>
      offset.map((value, k) => value + point[k] / 100).join(' '),
    );
  for (const [name, text] of Object.entries({
    'a.obj': OBJ,
    'a.stl': TEXT_STL,
    'a.ply': TEXT_PLY,
    'a.bez': BEZ,
    'a.bpt': BPT,
  })) {
    const near = await read(name, text),
      found = measure(await read(name, far(text)), 2);
    expect(near.origin).toEqual([0, 0, 0]);
    expect((1e4 * found.area) / measure(near, 2).area).toBeCloseTo(1, 5);
    offset.forEach((value, k) => expect(found.min[k]).toBeCloseTo(value, 7));
  }
});

it('smooths gentle edges and keeps steep ones, in one mesh', async () => {
  // A hemisphere on a disc: radial normals above the rim, and the disc's own beneath.
  const { positions, indices } = core.sphere({ level: 4, base: 'octahedron' });
  const rows = (array, keyword, spell) =>
    Array.from(
      { length: array.length / 3 },
      (_, i) => `${keyword} ${spell([...array.subarray(3 * i, 3 * i + 3)]).join(' ')}`,
    );
  const text = [
    ...rows(positions, 'v', ([x, y, z]) => [x, y, Math.max(z, 0)]),
    ...rows(indices, 'f', (face) => face.map((index) => index + 1)),
  ].join('\n');
  const { mesh } = (await read('a.obj', text)).parts[0];
  let flat = 0,
    worst = 1;
  for (let i = 0; i < mesh.positions.length; i += 3) {
    const cosine = [0, 1, 2].reduce(
      (sum, k) => sum + mesh.positions[i + k] * mesh.normals[i + k],
      0,
    );
    if (mesh.normals[i + 2] === -1) flat++;
    else worst = Math.min(worst, cosine);
  }
  expect(worst).toBeGreaterThan(0.998);
  // Each of the rim's 64 vertices is split in two.
  expect([mesh.positions.length - positions.length, flat]).toEqual([3 * 64, (1026 - 64) / 2 + 64]);
});

it('joins several models, reports progress, and changes no byte of its input', async () => {
  const files = [
      file('a.obj', OBJ + '#\n'.repeat(1e6) + 'v 0 0 0'),
      file('b.stl', CUBES['binary.stl']),
      file('notes.txt', 'Hello'),
    ],
    shares = [];
  const before = files.map(({ bytes }) => Buffer.from(bytes));
  const model = await readModel(files, { onProgress: (share) => shares.push(share) });
  expect(measure(model).triangles).toBe(24);
  expect(model.warnings).toEqual(['notes.txt: it is not a model, and no model uses it']);
  expect(shares.at(-1)).toBe(1);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect(files.every(({ bytes }, i) => bytes.equals(before[i]))).toBe(true);
});

it.each([
  ['a.obj', '', 'a.obj, byte 0: the file is empty'],
  ['a', ' \n', 'the file is empty'],
  ['a.obj', '# nothing\n', 'a.obj: the model is empty'],
  ['a.obj', '<!doctype html>\n<p>Not found', 'the model is empty'],
  ['a.glb', 'version https://git-lfs.github.com/spec/v1', "it begins 'version https"],
  [
    'a.png',
    Buffer.from([0x89, 0x50, 0x4e, 0x47, ...Array(300).fill(0)]),
    'it is not OBJ, STL, PLY, glTF or Bézier patches',
  ],
  ['a.mtl', 'newmtl red', 'add the .obj file'],
  ['a.stl', new Uint8Array(2 ** 30 + 1), 'the limit is 1 GiB'],
])('refuses %s that is no model: %#', async (name, content, message) => {
  await expect(read(name, content)).rejects.toThrow(message);
});

it('refuses wrong arguments', async () => {
  await expect(readModel([])).rejects.toThrow('at least one');
  await expect(readModel([{ name: 'a.obj', bytes: OBJ }])).rejects.toThrow('must be a Uint8Array');
  await expect(readModel([file('a.obj', OBJ)], { creaseAngle: 30 })).rejects.toThrow('radians');
});

// OBJ has no count or end mark, so it cannot show that it is short.
it.each(Object.keys(ALL).filter((name) => name !== 'a.obj'))(
  'refuses %s cut short at any byte',
  async (name) => {
    const bytes = Buffer.from(ALL[name]),
      whole = await shapeOf(name, bytes),
      misread = [];
    for (let length = 0; length < bytes.length; length++) {
      const outcome = await read(name, bytes.subarray(0, length)).catch((error) => error);
      const isPlaced = outcome.name === 'ModelError' && outcome.message.startsWith(`${name}, `);
      // Nine points after '3 3' are a whole patch too, so that one cut gets a warning.
      const isWarned = outcome.warnings?.[0]?.includes('counts of points');
      const isWhole =
        outcome.parts && JSON.stringify(measure(outcome, 2)) === JSON.stringify(whole);
      if (!isPlaced && !isWarned && !isWhole) misread.push([length, outcome.message]);
    }
    expect(misread.slice(0, 3)).toEqual([]);
  },
);

const TOKENS = [
  '-1',
  '0',
  '4294967295',
  '99999999',
  '1e999',
  'nan',
  '\\',
  '/',
  '#',
  '\n',
  ',',
  '"',
  'null',
  '[]',
  '\xff',
];

it.each([...Object.keys(ALL), 'draco', 'meshopt'])(
  'ends in a sound model or a clear error, however %s is damaged',
  async (name) => {
    const original = Buffer.from(ALL[name] ?? (await compressedGlb(name)));
    const insertion = fc.oneof(
      fc.constantFrom(...TOKENS).map((token) => Buffer.from(token, 'latin1')),
      fc.uint8Array({ minLength: 1, maxLength: 4 }),
    );
    const edit = fc.tuple(fc.nat(original.length), fc.option(fc.nat(6)), insertion, fc.boolean());
    await fc.assert(
      fc.asyncProperty(fc.array(edit, { minLength: 1, maxLength: 3 }), async (edits) => {
        const bytes = edits.reduce(
          (old, [at, cut, put, keepsLength]) =>
            Buffer.concat([
              old.subarray(0, at),
              put,
              old.subarray(at + (keepsLength ? put.length : (cut ?? 0))),
            ]),
          original,
        );
        const model = await read(name, bytes).catch((error) =>
          error.name === 'ModelError' ? { parts: [] } : Promise.reject(error),
        );
        for (const { mesh, colors = mesh.normals } of model.parts) {
          expect([mesh.normals.length, colors.length, mesh.indices.length % 3]).toEqual([
            mesh.positions.length,
            mesh.positions.length,
            0,
          ]);
          expect([...mesh.positions, ...mesh.normals, ...colors].every(Number.isFinite)).toBe(true);
          expect(mesh.indices.every((index) => 3 * index < mesh.positions.length)).toBe(true);
        }
      }),
      {
        seed: 6,
        numRuns: Number(process.env.FUZZ_RUNS ?? (name === 'draco' ? 150 : 1000)),
        unbiased: true,
      },
    );
  },
);

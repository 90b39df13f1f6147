import { expect, it } from 'vitest';
import { BEZ, BPT, NEWELL, PATCH, PATCH_FILES } from './samples.js';
import { measure, read } from './support.js';

it.each([
  ...Object.values(PATCH_FILES),
  ...Object.values(PATCH_FILES).map((text) => text.replaceAll('\n', ' ')),
  NEWELL.replaceAll(',', ', '),
  NEWELL.replaceAll(',', ' '),
  BPT.replace('3 3', '4 4'),
])('gives the control points in the order of the file: %#', async (text) => {
  expect([...(await read('nameless', text)).patches]).toEqual(PATCH.flat());
});

it('elevates low degrees, and makes a part of high ones', async () => {
  // The second degree varies fastest. Evenly spaced points give a flat rectangle of any degree.
  const grid = (rows, columns) =>
    `${rows} ${columns}\n${Array.from({ length: (rows + 1) * (columns + 1) }, (_, i) => `${(3 * (i % (columns + 1))) / columns} ${(1.5 * Math.floor(i / (columns + 1))) / rows} 0\n`).join('')}`;
  const model = await read('a.bpt', `2\n${grid(1, 2)}${grid(5, 4)}`);
  expect([...model.patches]).toEqual(PATCH.flat());
  const { area, facing, max } = measure({ ...model, patches: undefined });
  expect([area, facing[2], ...max].map((value) => Number(value.toFixed(5)))).toEqual([
    4.5, 4.5, 3, 1.5, 0,
  ]);
});

it('reads a .bez whose count is wrong, and says so', async () => {
  const model = await read('a.bez', BEZ.replace('1', '32'));
  expect([model.patches.length, model.warnings]).toEqual([
    48,
    ['a.bez: it promises 32 patches but holds 1, which were all read'],
  ]);
});

it('does not take a short .bpt for a .bez, although its numbers divide by 48', async () => {
  const numbers = `3 ${BPT.slice(2).repeat(3)}`.split(/\s+/).slice(0, 97);
  await expect(read('nameless', numbers.join('\n'))).rejects.toThrow(
    'line 97: the file is cut short in patch 2 of 3',
  );
});

it('refuses an index that is out of range', async () => {
  await expect(read('newell', NEWELL.replace('16,', '17,'))).rejects.toThrow(
    "line 2: expected a vertex's number from 1 to 16, but found 17",
  );
});

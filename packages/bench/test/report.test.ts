import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { parseReport } from '../dist/report/report.js';
import { pacedTable, summaryTable } from '../dist/report/summary-tables.js';
import { reportText } from '../dist/report/text.js';
import { merged } from './support.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

it('leads with WebAssembly ÷ TypeScript, then the fastest peer, and says what is noise or a loss', () => {
  const { columns, rows, notes } = summaryTable(
    merged({
      'wasm, heap': [25],
      'wasm, ordinary': [200],
      typescript: [70, 80, 150],
      'slow peer': [300],
      peer: { roundsNs: [26], note: 'divides by w' },
    }),
  );
  expect(columns[2]).toBe('WebAssembly ÷ TypeScript');
  expect(rows).toEqual([['job', '1', '3.2×', '≈1.0×', 'peer', 'divides by w']]);
  expect(notes.slice(1)).toEqual([
    expect.stringContaining('from one process'),
    'WebAssembly loses on job: wasm, ordinary has 0.40× the speed of typescript.',
    'WebAssembly loses on job: wasm, ordinary has 0.13× the speed of peer.',
  ]);
});

it('compares a peer that must allocate with our call that does', () => {
  const { rows } = summaryTable(
    merged({
      'wasm, heap': [10],
      'wasm, no out': [25],
      typescript: [50],
      peer: { roundsNs: [1000], allocates: true },
    }),
  );
  expect(rows).toEqual([
    ['job', '1', '5.0×', '40×', 'peer', 'it must allocate, so our call has no out'],
  ]);
});

it('does not call TypeScript against itself a win or a loss for WebAssembly', () => {
  const report = merged({ 'wasm, heap': [80], typescript: [50], peer: [25] });
  report.measurements[0].isAllTypeScript = true;
  const { rows, notes } = summaryTable(report);
  expect(rows).toEqual([['job', '1', '0.50×', 'peer', 'ours is TypeScript']]);
  expect(notes.join()).not.toContain('loses');
});

it('reports the first call, the median and the worst frames', () => {
  const frames = [9e6, ...Array.from({ length: 101 }, (_, i) => 1000 * (200 - i))].with(1, 5e6);
  const { rows } = pacedTable(
    merged({ 'wasm, heap': { framesNs: [frames] }, 'memory copy': { framesNs: [[9e6, 50_000]] } }),
  );
  expect(rows).toEqual([['job', 'wasm, heap', '9,000', '150', '200', '5,000', '3.0×']]);
});

it('opens a version 1 file whole, and says what is wrong with any other', () => {
  const text = read('fixtures/version-1.json');
  expect(parseReport(text, 'a.json')).toEqual(JSON.parse(text));
  expect(reportText(parseReport(text, 'a.json'))).toMatch(/Summary[^]*\d×/);
  expect(() => parseReport(text.slice(0, 99), 'a.json')).toThrow('a.json is not JSON');
  expect(() => parseReport(text.replace('"version":1', '"version":99'), 'a.json')).toThrow(
    'format version 99',
  );
  expect(() => parseReport(text.replace('"roundsNs":[', '"roundsNs":["x",'), 'a.json')).toThrow(
    'timings[0].roundsNs[0] must be a number',
  );
  expect(() =>
    parseReport(text.replace('"roundsNs":[', '"framesNs":[1],"roundsNs":['), 'a.json'),
  ).toThrow('timings[0].framesNs[0] must be a list');
});

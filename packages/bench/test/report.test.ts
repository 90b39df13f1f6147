import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { resultsPage } from '../dist/report/markdown.js';
import { parseReport } from '../dist/report/report.js';
import { breakEven, copyingShare, summarize } from '../dist/report/statistics.js';
import { summaryTable } from '../dist/report/tables.js';
import { runBenchmark } from '../dist/run/benchmark.js';
import { plan } from '../dist/run/plan.js';

const read = (path) => readFileSync(new URL(path, import.meta.url), 'utf8');

const measurement = (items, rounds) => ({
  workload: 'job',
  items,
  baselines: ['slow peer', 'peer'],
  floors: { heap: 5 },
  timings: Object.entries(rounds).map(([name, roundsNs]) => ({ name, status: 'ok', roundsNs })),
});

it('reports the median and quartiles for each item, and the share of copying', () => {
  const job = measurement(10, { 'wasm, heap': [50, 10, 30, 900, 20], 'wasm, ordinary': [40] });
  expect(summarize(job, 'wasm, heap')).toEqual({ name: 'wasm, heap', low: 2, median: 3, high: 5 });
  expect(copyingShare(job)).toBe(0.25);
  expect(
    copyingShare(
      measurement(10, { 'wasm, heap': [3000], 'wasm, ordinary': [4000], 'memory copy': [2] }),
    ),
  ).toBeUndefined();
});

it('compares with the fastest baseline, and says what is noise, a loss, or below a floor', () => {
  const job = measurement(1, {
    'wasm, heap': [25],
    'wasm, ordinary': [200],
    typescript: [70, 80, 150],
    peer: [100],
    'slow peer': [300],
  });
  const { rows, notes } = summaryTable({
    environment: { engine: 'Node', engineVersion: '20.1.0' },
    measurements: [job],
  });
  expect(rows).toEqual([['job', '1', 'peer', '4.00×', '0.500×', '≈1.25×', '3.20×']]);
  expect(notes.slice(1)).toEqual([
    'WebAssembly loses on job: wasm, ordinary has 0.400× the speed of typescript.',
    "Below the project's floor of 5× on job: wasm, heap, at 4.00×.",
  ]);
});

it('finds the size from which a contender stays clearly ahead', () => {
  const sweep = (...times) =>
    times.map((time, i) => measurement(2 ** i, { ours: [time], peer: [100] }));
  expect(breakEven(sweep(50, 200, 99, 80, 20), 'ours')).toBe(8);
  expect(breakEven(sweep(50, 200), 'ours')).toBeUndefined();
});

it('selects a workload by its whole name, or several by a part', () => {
  const ids = (filter) => plan({ filter }).map(({ workload }) => workload.id);
  expect(ids('normals, CULL-')).toEqual(['normals', 'cull-zo']);
  expect(ids('vertex')).toEqual(['vertex-normals', 'vertex-normals-angle']);
});

it('never times a contender whose output is wrong, and interleaves the others in workers of their own', async () => {
  const timed = [];
  const spawn = (onReply) => {
    let name;
    const answers = {
      reference: () => ({ items: 1, output: [1, 2] }),
      prepare: (_, __, contender) => ({
        output: { three: [1, NaN], typescript: [1, 2.001] }[(name = contender)] ?? [1, 2],
      }),
      round: () => timed.push(name),
    };
    return {
      post: ({ method, args }) => onReply({ value: answers[method]?.(...args) }),
      stop() {},
    };
  };
  const { measurements } = await runBenchmark(
    { filter: 'teapot', rounds: 2 },
    { spawn, onProgress() {} },
  );
  expect(
    measurements[0].timings.filter(({ status }) => status === 'wrong').map(({ name }) => name),
  ).toEqual(['typescript', 'three']);
  expect(timed).toEqual([
    'wasm, heap',
    'wasm, ordinary',
    'memory copy',
    'wasm, ordinary',
    'memory copy',
    'wasm, heap',
  ]);
});

it('opens a version 1 file whole, and says what is wrong with any other', () => {
  const text = read('fixtures/version-1.json');
  expect(parseReport(text, 'a.json')).toEqual(JSON.parse(text));
  expect(() => parseReport(text.slice(0, 99), 'a.json')).toThrow('a.json is not JSON');
  expect(() => parseReport(text.replace('"version":1', '"version":99'), 'a.json')).toThrow(
    'format version 99',
  );
  expect(() => parseReport(text.replace('"roundsNs":[', '"roundsNs":["x",'), 'a.json')).toThrow(
    'timings[0].roundsNs[0] must be a number',
  );
});

it("has generated the manual's results page from the stored results", () => {
  const stored = (name) =>
    parseReport(read(`../../../apps/docs/benchmark-results/${name}.json`), name);
  expect(read('../../../apps/docs/guide/benchmark-results.md')).toBe(
    resultsPage(
      ['node', 'chromium', 'firefox'].map(stored),
      stored('node-sweep'),
      stored('node-reading'),
    ),
  );
});

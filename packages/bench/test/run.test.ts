import { expect, it } from 'vitest';
import { runBenchmark } from '../dist/run/benchmark.js';
import { plan } from '../dist/run/plan.js';

it('selects a workload by its whole name, or several by a part', () => {
  const ids = (filter) => plan({ filter }).map(({ workload }) => workload.id);
  expect(ids('normals, CULL-')).toEqual(['normals', 'cull-zo', 'cull-scene']);
  expect(ids('vertex')).toEqual(['vertex-normals', 'vertex-normals-angle']);
});

/** Runs on workers that only keep a log of their requests. Those named in `outputs` give that output. */
async function runLogged(choices, outputs) {
  const workers = [],
    timed = [];
  const spawn = (onReply) => {
    const worker = { requests: [] };
    workers.push(worker);
    const answers = {
      reference: () => ({ items: 1, output: [1, 2] }),
      prepare: (_, __, name) => Object.assign(worker, { name }),
      output: () => outputs[worker.name] ?? [1, 2],
      round: () => timed.push(worker.name),
      frame: () => worker.requests.length,
      clockStep: () => 1,
    };
    return {
      post({ method, args }) {
        worker.requests.push(method);
        onReply({ value: answers[method]?.(...args) });
      },
      stop: () => (worker.isStopped = true),
    };
  };
  const { measurements } = await runBenchmark(choices, { spawn, onProgress() {} });
  return { timings: measurements[0].timings, workers, timed };
}

it('never times a contender whose output is wrong, and interleaves the others in workers of their own', async () => {
  const wrong = {
    typescript: [1, 2.001],
    'wasm, no out': [1],
    'typescript, no out': [],
    three: [1, NaN],
  };
  const { timings, timed } = await runLogged({ filter: 'teapot', rounds: 2 }, wrong);
  expect(timings.filter(({ status }) => status === 'wrong').map(({ name }) => name)).toEqual(
    Object.keys(wrong),
  );
  expect(timed).toEqual([
    'wasm, heap',
    'wasm, ordinary',
    'memory copy',
    'wasm, ordinary',
    'memory copy',
    'wasm, heap',
  ]);
});

it('paces only checked contenders, in new workers that have not run the call', async () => {
  const { timings, workers } = await runLogged(
    { filter: 'teapot', rounds: 1, paced: true },
    { 'wasm, ordinary': [0, 0] },
  );
  const paced = workers.filter(({ requests }) => requests.includes('frame'));
  expect(paced.map(({ name, requests }) => [name, ...requests.slice(0, 2)])).toEqual([
    ['wasm, heap', 'prepare', 'frame'],
    ['typescript', 'prepare', 'frame'],
    ['memory copy', 'prepare', 'frame'],
  ]);
  expect(timings[0].framesNs).toEqual([Array.from({ length: 120 }, (_, i) => i + 2)]);
  expect(workers.filter(({ isStopped }) => !isStopped)).toEqual([]);
});

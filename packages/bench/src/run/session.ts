// One contender on one job, inside its own worker.

import { Bench } from 'tinybench';
import { MissingPeer } from '../contenders/peers.js';
import { WORKLOADS } from '../workloads/index.js';
import { COPY, type Job, type Trial } from '../job/workload.js';
import type { Requests } from './messages.js';
import { doOtherWork } from './other-work.js';

let trial: Trial;
/** Runs in one sample: enough to dwarf the clock's step and the harness's own cost. */
let runsPerSample: number = 1;

export const session: Omit<Requests, 'coldStart'> = {
  async reference(workload, size) {
    const job = createJob(workload, size);
    return { items: job.items, output: new Float32Array(job.reference()) };
  },

  async prepare(workload, size, contender) {
    const job = createJob(workload, size);
    try {
      trial = contender === COPY ? copyTrial(job.bytes) : await job.contenders[contender]();
    } catch (error) {
      if (error instanceof MissingPeer) return { missing: error.message };
      throw error;
    }
    return {};
  },

  async output() {
    await trial.run();
    // A copy, since posting a heap array would clone the whole heap.
    return new Float32Array(trial.output());
  },

  async warmUp(milliseconds) {
    const shortest = Math.max(0.2, 50 * clockStep());
    const end = performance.now() + milliseconds;
    for (let samples = 0; samples < 3 || performance.now() < end; samples++) {
      while ((await duration()) < shortest) runsPerSample *= 2;
    }
  },

  async round(milliseconds) {
    const bench = new Bench({ time: milliseconds, iterations: 1, warmup: false, throws: true });
    const [{ result }] = trial.isAsync
      ? await bench.add('', asyncSample, { async: true }).run()
      : bench.add('', sample, { async: false }).runSync();
    if (result.state !== 'completed') throw new Error(`the round was ${result.state}`);
    return (1e6 * result.latency.p50) / runsPerSample;
  },

  async frame() {
    doOtherWork();
    const { run } = trial;
    // The clock's own code has left the caches too.
    performance.now();
    const start = performance.now();
    run();
    return 1e6 * (performance.now() - start);
  },

  clockStep: async () => 1e6 * clockStep(),
};

function sample(): void {
  const { run } = trial;
  for (let i = runsPerSample; i > 0; i--) run();
}

async function asyncSample(): Promise<void> {
  for (let i = runsPerSample; i > 0; i--) await trial.run();
}

/** Of one sample. */
async function duration(): Promise<number> {
  const start = performance.now();
  if (trial.isAsync) await asyncSample();
  else sample();
  return performance.now() - start;
}

/** Browsers coarsen their clocks, to as much as a millisecond. */
function clockStep(): number {
  const steps = Array.from({ length: 9 }, () => {
    const start = performance.now();
    let now = start;
    while (now === start) now = performance.now();
    return now - start;
  });
  return Math.min(...steps);
}

function createJob(id: string, size: number): Job {
  const workload = WORKLOADS.find((candidate) => candidate.id === id);
  if (!workload) throw new RangeError(`there is no workload '${id}'`);
  return workload.create(size);
}

/** Reads half of the bytes and writes the other half: the same traffic, with no arithmetic. */
function copyTrial(bytes: number): Trial {
  const from = new Uint8Array(Math.ceil(bytes / 2)).fill(1),
    to = new Uint8Array(from.length);
  return { run: () => to.set(from), output: () => [] };
}

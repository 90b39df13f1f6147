// The coordinator. It times nothing itself, and lets only one worker run at a time.

import { CORE } from '../generated/core.js';
import {
  type ColdStart,
  type Environment,
  type Measurement,
  type Report,
  REPORT_FORMAT,
  REPORT_VERSION,
  type Timing,
} from '../report/report.js';
import { COPY, HEAP, ORDINARY, SCALAR, TYPESCRIPT } from '../job/workload.js';
import { findError } from './check.js';
import type { Spawn } from './messages.js';
import { type Choices, plan, type Step } from './plan.js';
import { Remote } from './remote.js';

const WARM_UP_MS: number = 100;
const ROUND_MS: number = 18;
const COLD_STARTS: number = 5;

export interface Host {
  spawn: Spawn;
  environment: Environment;
  onProgress(done: number, total: number, doing: string): void;
  /** Keeps all workers on one core while rounds are timed, where the platform can. */
  pin?(isPinned: boolean): Promise<void> | void;
  signal?: AbortSignal;
}

export async function runBenchmark(choices: Choices, host: Host): Promise<Report> {
  const steps = plan(choices);
  host.onProgress(0, steps.length, 'cold start');
  const coldStarts = await measureColdStarts(host);
  const measurements: Measurement[] = [];
  for (const [index, step] of steps.entries()) {
    host.onProgress(
      index,
      steps.length,
      `${step.workload.id}, ${step.size.toLocaleString('en')} ${step.workload.unit}`,
    );
    const measurement = await measure(step, choices.rounds ?? 7, host);
    // Several small sizes can come to the same mesh.
    if (
      !measurements.some(
        ({ workload, items }) => workload === measurement.workload && items === measurement.items,
      )
    ) {
      measurements.push(measurement);
    }
  }
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    date: new Date().toISOString(),
    environment: host.environment,
    core: CORE,
    coldStarts,
    measurements,
  };
}

async function inNewWorker<T>(
  { spawn, signal }: Host,
  work: (remote: Remote) => Promise<T>,
): Promise<T> {
  const remote = new Remote(spawn, signal);
  return work(remote).finally(() => remote.stop());
}

async function measureColdStarts(host: Host): Promise<ColdStart[]> {
  const starts: ColdStart[] = [];
  try {
    while (starts.length < COLD_STARTS)
      starts.push(await inNewWorker(host, (remote) => remote.ask('coldStart')));
  } catch {
    // Without WebAssembly there is no cold start, and its contenders will say why.
    host.signal?.throwIfAborted();
  }
  return starts;
}

async function measure({ workload, size }: Step, rounds: number, host: Host): Promise<Measurement> {
  const rivals = Object.keys(workload.rivals);
  const names = workload.isReading
    ? [TYPESCRIPT, ...rivals]
    : [HEAP, ORDINARY, TYPESCRIPT, ...rivals, COPY];
  const entrants = names.map((name) => ({
    remote: new Remote(host.spawn, host.signal),
    timing: {
      name,
      note: workload.rivals[name] || undefined,
      status: 'ok',
      roundsNs: [],
    } as Timing,
  }));
  try {
    const reference = inNewWorker(host, (remote) => remote.ask('reference', workload.id, size));
    const [{ items }] = await Promise.all([
      reference,
      ...entrants.map(async ({ remote, timing }) => {
        try {
          const { output = [], missing } = await remote.ask(
            'prepare',
            workload.id,
            size,
            timing.name,
          );
          if (missing) return withdraw(timing, 'missing', missing);
          const error =
            timing.name === COPY
              ? undefined
              : findError(output, (await reference).output, workload.tolerance ?? 1e-5);
          if (error) withdraw(timing, 'wrong', error);
        } catch (error) {
          withdraw(timing, 'failed', error instanceof Error ? error.message : String(error));
        }
      }),
    ]);

    const checked = entrants.filter(({ timing }) => timing.status === 'ok');
    for (const { remote } of checked) await remote.ask('warmUp', WARM_UP_MS);
    await host.pin?.(true);
    for (let round = 0; round < rounds; round++) {
      // Each round starts with another contender, so that none always follows the same one.
      for (let turn = 0; turn < checked.length; turn++) {
        const { remote, timing } = checked[(round + turn) % checked.length];
        timing.roundsNs.push(Number((await remote.ask('round', ROUND_MS)).toPrecision(5)));
      }
    }
    host.signal?.throwIfAborted();
    const { id, title, unit, baselines = rivals.filter((name) => name !== SCALAR) } = workload;
    const floors = size === workload.size ? workload.floors : undefined;
    return {
      workload: id,
      title,
      unit,
      items,
      baselines,
      floors,
      timings: entrants.map(({ timing }) => timing),
    };
  } finally {
    await host.pin?.(false);
    await Promise.all(entrants.map(({ remote }) => remote.stop()));
  }
}

function withdraw(timing: Timing, status: Timing['status'], reason: string): void {
  timing.status = status;
  timing.reason = reason;
}

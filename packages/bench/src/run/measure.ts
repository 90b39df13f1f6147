// One workload at one size: every contender is checked, and then timed in turns.

import {
  COPY,
  HEAP,
  NO_OUT,
  ORDINARY,
  SCALAR,
  TYPESCRIPT,
  TYPESCRIPT_NO_OUT,
  type Workload,
} from '../job/workload.js';
import type { Measurement, Timing } from '../report/report.js';
import { findError } from './check.js';
import { type Host, inNewWorkers } from './host.js';
import type { Choices, Step } from './plan.js';
import type { Remote } from './remote.js';

const WARM_UP_MS: number = 100;
const ROUND_MS: number = 18;
const FRAME_MS: number = 1000 / 60;
const SETTLE_MS: number = 100;
const FRAMES: number = 120;
const PACED: readonly string[] = [HEAP, ORDINARY, TYPESCRIPT, COPY];

export async function measure(
  step: Step,
  { rounds = 7, paced = false }: Choices,
  host: Host,
): Promise<Measurement> {
  const { id, title, unit, rivals, allocating, isReading, isOneOff } = step.workload;
  const timings = contendersOf(step.workload).map((name): Timing => ({
    name,
    note: rivals[name] || undefined,
    allocates: allocating?.includes(name) || undefined,
    status: 'ok',
    roundsNs: [],
  }));
  const items = await inNewWorkers(host, timings.length, async (remotes) => {
    const count = await checkAll(step, timings, remotes, host);
    await timeRounds(timings, remotes, rounds, host);
    return count;
  });
  const clockStepNs =
    paced && !isReading && !isOneOff ? await timeFrames(step, timings, host) : undefined;
  host.signal?.throwIfAborted();
  const baselines = Object.keys(rivals).filter((name) => name !== SCALAR);
  return { workload: id, title, unit, items, baselines, clockStepNs, timings };
}

function contendersOf({ rivals, isReading, hasNoOut }: Workload): string[] {
  if (isReading) return [TYPESCRIPT, ...Object.keys(rivals)];
  const allocating = hasNoOut ? [] : [NO_OUT, TYPESCRIPT_NO_OUT];
  return [HEAP, ORDINARY, TYPESCRIPT, ...allocating, ...Object.keys(rivals), COPY];
}

/** Withdraws each contender that is absent, fails or is wrong. Returns the job's count of items. */
async function checkAll(
  { workload, size }: Step,
  timings: Timing[],
  remotes: Remote[],
  host: Host,
): Promise<number> {
  const reference = inNewWorkers(host, 1, ([remote]) => remote.ask('reference', workload.id, size));
  async function check(timing: Timing, remote: Remote): Promise<void> {
    const withdraw = (status: Timing['status'], reason: string): void =>
      void Object.assign(timing, { status, reason });
    try {
      const { missing } = await remote.ask('prepare', workload.id, size, timing.name);
      if (missing) return withdraw('missing', missing);
      if (timing.name === COPY) return;
      const error = findError(
        await remote.ask('output'),
        (await reference).output,
        workload.tolerance ?? 1e-5,
      );
      if (error) withdraw('wrong', error);
    } catch (error) {
      withdraw('failed', error instanceof Error ? error.message : String(error));
    }
  }
  const [{ items }] = await Promise.all([
    reference,
    ...timings.map((timing, i) => check(timing, remotes[i])),
  ]);
  return items;
}

/** Each turn starts with another contender, so that none always follows the same one. */
function inTurn<T>(contenders: T[], turn: number): T[] {
  return contenders.map((_, i) => contenders[(turn + i) % contenders.length]);
}

async function timeRounds(
  timings: Timing[],
  remotes: Remote[],
  rounds: number,
  host: Host,
): Promise<void> {
  const checked = [...timings.keys()].filter((i) => timings[i].status === 'ok');
  for (const i of checked) await remotes[i].ask('warmUp', WARM_UP_MS);
  try {
    await host.pin?.(true);
    for (let round = 0; round < rounds; round++) {
      for (const i of inTurn(checked, round))
        timings[i].roundsNs.push(Number((await remotes[i].ask('round', ROUND_MS)).toPrecision(5)));
    }
  } finally {
    await host.pin?.(false);
  }
}

/**
 * In new workers, so that the first call is truly the first. They are not pinned, because an app's
 * compiler threads have other cores to run on. Returns the clock's step.
 */
async function timeFrames(
  { workload, size }: Step,
  timings: Timing[],
  host: Host,
): Promise<number | undefined> {
  const paced = timings.filter(({ name, status }) => status === 'ok' && PACED.includes(name));
  return inNewWorkers(host, paced.length, async (remotes) => {
    await Promise.all(
      paced.map(({ name }, i) => remotes[i].ask('prepare', workload.id, size, name)),
    );
    // Lets the compiler finish with the preparation, which the first frames would otherwise wait on.
    await delay(SETTLE_MS);
    const frames: number[][] = paced.map(() => []);
    for (let frame = 0; frame < FRAMES; frame++) {
      const next = delay(FRAME_MS);
      for (const i of inTurn([...paced.keys()], frame))
        frames[i].push(Number((await remotes[i].ask('frame')).toPrecision(3)));
      await next;
    }
    paced.forEach((timing, i) => (timing.framesNs = [frames[i]]));
    return Math.round(await remotes[0].ask('clockStep'));
  });
}

function delay(milliseconds: number): Promise<void> {
  return new Promise((resolve) => setTimeout(resolve, milliseconds));
}

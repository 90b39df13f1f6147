// A line for each workload that was measured at one size.

import { COPY, HEAP, NO_OUT, ORDINARY, TYPESCRIPT } from '../job/workload.js';
import { againstPeer, againstTypeScript, fastestPeer, hasWasm, needsNoOut } from './comparisons.js';
import { ABSENT, count, figure, significant, times, timesWithRange } from './figures.js';
import type { Measurement, Report } from './report.js';
import {
  acrossProcesses,
  type Estimate,
  medianOfReadings,
  quantile,
  type Ratio,
  speedOf,
  summarize,
  timingOf,
  unswept,
} from './statistics.js';
import { type Table, tableOf } from './table.js';

export function summaryTable(report: Report): Table {
  const measurements = unswept(report);
  return tableOf(
    'Summary',
    measurements,
    {
      Workload: ({ workload }) => workload,
      Items: ({ items }) => count(items),
      'WebAssembly ÷ TypeScript': (each) => timesWithRange(againstTypeScript(each)),
      Paced: (each) => timesWithRange(againstTypeScript(each, 'paced')),
      '÷ fastest peer': (each) =>
        timesWithRange(againstPeer(each, hasWasm(each) ? HEAP : TYPESCRIPT)),
      'Fastest peer': (each) =>
        fastestPeer(each)?.name ??
        (each.timings.some(({ status }) => status === 'missing') ? 'none installed' : 'none'),
      'How its work differs': differenceInWork,
    },
    [
      'WebAssembly works on heap arrays. ≈ marks a difference that is within the noise.',
      report.processes
        ? `A figure is the median of ${report.processes} processes, with their range in brackets.`
        : 'These are from one process, and another may differ by a tenth or more. --processes 3 shows how much.',
      ...measurements.filter(hasWasm).flatMap(losses),
    ],
  );
}

export function differenceInWork(measurement: Measurement): string {
  const peer = fastestPeer(measurement);
  return [
    peer && timingOf(measurement, peer.name)?.note,
    needsNoOut(measurement) && 'it must allocate, so our call has no out',
    !hasWasm(measurement) && 'ours is TypeScript',
  ]
    .filter(Boolean)
    .join('; ');
}

/** Wherever WebAssembly is clearly behind. */
function losses(measurement: Measurement): string[] {
  const peer = fastestPeer(measurement)?.name;
  const contests = [HEAP, ORDINARY].flatMap((name): [string, Ratio | undefined, string?][] => [
    [name, againstTypeScript(measurement, 'hot', name), TYPESCRIPT],
    [`${name}, paced`, againstTypeScript(measurement, 'paced', name), TYPESCRIPT],
    [needsNoOut(measurement) ? NO_OUT : name, againstPeer(measurement, name), peer],
  ]);
  const lost = contests
    .filter(([, ratio]) => ratio && ratio.median < 1 && !ratio.isNoise)
    .map(
      ([name, ratio, other]) =>
        `WebAssembly loses on ${measurement.workload}: ${name} has ${times(ratio)} the speed of ${other}.`,
    );
  return [...new Set(lost)];
}

export function callingTable(report: Report): Table {
  return tableOf(
    'By the way of calling',
    unswept(report).filter(hasWasm),
    {
      Workload: ({ workload }) => workload,
      'Heap arrays': (each) => timesWithRange(againstTypeScript(each)),
      'Ordinary arrays': (each) => timesWithRange(againstTypeScript(each, 'hot', ORDINARY)),
      'Ordinary, paced': (each) => timesWithRange(againstTypeScript(each, 'paced', ORDINARY)),
      'No out': (each) => timesWithRange(againstTypeScript(each, 'hot', NO_OUT)),
      'TypeScript ÷ fastest peer': (each) => timesWithRange(againstPeer(each, TYPESCRIPT)),
    },
    [
      'WebAssembly ÷ TypeScript, but for the last column. With no out, both sides allocate their results.',
    ],
  );
}

export function pacedTable(report: Report): Table {
  const rows = unswept(report).flatMap((measurement) =>
    measurement.timings.flatMap(({ name, framesNs }) =>
      framesNs && name !== COPY ? { measurement, name, framesNs } : [],
    ),
  );
  const microseconds = (framesNs: number[][], pick: (frames: number[]) => number): Estimate =>
    acrossProcesses(framesNs.map((frames) => pick(frames) / 1000));
  return tableOf(
    'One call a frame',
    rows,
    {
      Workload: ({ measurement }) => measurement.workload,
      Contender: ({ name }) => name,
      'First call': ({ framesNs }) => figure(microseconds(framesNs, ([first]) => first)),
      Median: ({ measurement, name, framesNs }) =>
        summarize(measurement, name, 'paced')
          ? figure(
              microseconds(framesNs, (frames) =>
                medianOfReadings(frames.slice(1), measurement.clockStepNs ?? 0),
              ),
            )
          : ABSENT,
      '95th percentile': ({ framesNs }) =>
        figure(microseconds(framesNs, (frames) => quantile(frames.slice(1), 0.95))),
      Worst: ({ framesNs }) =>
        significant(Math.max(...framesNs.flatMap((frames) => frames.slice(1))) / 1000),
      'Median ÷ a copy': ({ measurement, name }) =>
        times(
          speedOf(summarize(measurement, COPY, 'paced'), summarize(measurement, name, 'paced')),
        ),
    },
    [
      'Times are in µs. The first call compiles its code, and the other columns leave it out. A median is absent where the clock is too coarse for it.',
      'The worst is of all processes. A copy moves the same bytes, so a median near its time means that memory bounds the call.',
    ],
  );
}

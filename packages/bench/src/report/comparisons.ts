// Who is compared with whom. Every table, plot and headline takes its ratios from here.

import { COPY, HEAP, NO_OUT, ORDINARY, TYPESCRIPT, TYPESCRIPT_NO_OUT } from '../job/workload.js';
import type { Measurement } from './report.js';
import { type Pace, type Ratio, speedOf, summarize, type Summary, timingOf } from './statistics.js';

export type Comparison = (measurement: Measurement) => Ratio | undefined;

export function hasWasm(measurement: Measurement): boolean {
  return !measurement.isAllTypeScript && timingOf(measurement, HEAP) !== undefined;
}

/** WebAssembly ÷ TypeScript: the same algorithm, and the same kind of call, on both sides. */
export function againstTypeScript(
  measurement: Measurement,
  pace: Pace = 'hot',
  name: string = HEAP,
): Ratio | undefined {
  if (!hasWasm(measurement)) return undefined;
  const twin = name === NO_OUT ? TYPESCRIPT_NO_OUT : TYPESCRIPT;
  return speedOf(summarize(measurement, name, pace), summarize(measurement, twin, pace));
}

export function fastestPeer(measurement: Measurement): Summary | undefined {
  return measurement.baselines
    .flatMap((name) => summarize(measurement, name) ?? [])
    .sort((a, b) => a.median - b.median)[0];
}

/** Whether the fastest peer must allocate, so that our call with no `out` is the one to compare. */
export function needsNoOut(measurement: Measurement): boolean {
  const peer = fastestPeer(measurement);
  return Boolean(peer && timingOf(measurement, peer.name)?.allocates);
}

export function againstPeer(measurement: Measurement, name: string = HEAP): Ratio | undefined {
  const allocating = name === TYPESCRIPT ? TYPESCRIPT_NO_OUT : NO_OUT;
  return speedOf(
    summarize(measurement, needsNoOut(measurement) ? allocating : name),
    fastestPeer(measurement),
  );
}

/** The share of the time on ordinary arrays that heap arrays save. */
export function copyingShare(measurement: Measurement): number | undefined {
  const heap = summarize(measurement, HEAP),
    ordinary = summarize(measurement, ORDINARY),
    copy = summarize(measurement, COPY);
  // Where a plain copy is this cheap beside the work, a gap between the two has some other cause.
  if (heap && copy && copy.median < heap.median / 500) return undefined;
  return heap && ordinary && Math.max(0, 1 - heap.median / ordinary.median);
}

/** The smallest measured size from which the ratio is clearly above 1 at every size. */
export function breakEven(sizes: readonly Measurement[], compare: Comparison): number | undefined {
  const measured = sizes.filter(compare);
  const lastBehind = measured
    .map(compare)
    .findLastIndex((ratio) => !ratio || ratio.median < 1 || ratio.isNoise);
  return measured[lastBehind + 1]?.items;
}

/** What a sweep follows from size to size, for one way of calling WebAssembly. */
export function sweptComparisons(name: string): Record<string, Comparison> {
  return {
    '÷ TypeScript': (measurement) => againstTypeScript(measurement, 'hot', name),
    '÷ TypeScript, paced': (measurement) => againstTypeScript(measurement, 'paced', name),
    '÷ fastest peer': (measurement) => againstPeer(measurement, name),
  };
}

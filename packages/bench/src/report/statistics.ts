import { COPY, HEAP, ORDINARY } from '../job/workload.js';
import type { Measurement, Report } from './report.js';

/** Nanoseconds for each item: the median over the rounds, and the quartiles about it. */
export interface Summary {
  name: string;
  median: number;
  low: number;
  high: number;
}

/** Two workers that run the same code differ by about this much, which their own rounds cannot show. */
const LEAST_DIFFERENCE: number = 1.05;

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b),
    place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

/** `undefined` if the contender was not timed. */
export function summarize({ timings, items }: Measurement, name: string): Summary | undefined {
  const rounds = timings.find((timing) => timing.name === name)?.roundsNs ?? [];
  if (rounds.length === 0) return undefined;
  const [low, median, high] = [0.25, 0.5, 0.75].map((share) => quantile(rounds, share) / items);
  return { name, median, low, high };
}

export function baselineOf(measurement: Measurement): Summary | undefined {
  return measurement.baselines
    .flatMap((name) => summarize(measurement, name) ?? [])
    .sort((a, b) => a.median - b.median)[0];
}

export function isWithinNoise(a: Summary, b: Summary): boolean {
  const rangesOverlap = a.low <= b.high && b.low <= a.high;
  return rangesOverlap || Math.max(a.median / b.median, b.median / a.median) < LEAST_DIFFERENCE;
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

/** The smallest measured size from which a contender is ahead of the baseline at every size. */
export function breakEven(sizes: readonly Measurement[], name: string): number | undefined {
  const lastBehind = sizes.findLastIndex((measurement) => {
    const own = summarize(measurement, name),
      baseline = baselineOf(measurement);
    return !own || !baseline || own.median > baseline.median || isWithinNoise(own, baseline);
  });
  return sizes[lastBehind + 1]?.items;
}

/** Each workload's measurements, by rising size. More than one is a sweep. */
export function byWorkload({ measurements }: Report): Measurement[][] {
  const ids = [...new Set(measurements.map(({ workload }) => workload))];
  return ids.map((id) => measurements.filter(({ workload }) => workload === id));
}

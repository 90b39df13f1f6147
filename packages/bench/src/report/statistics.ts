// From a contender's times to an estimate with its spread, and from two estimates to a ratio.

import type { Measurement, Report, Timing } from './report.js';

/** Called in a loop, or once a frame. */
export type Pace = 'hot' | 'paced';

export interface Estimate {
  median: number;
  /** The least and greatest of the processes. With one process, the quartiles of its samples. */
  low: number;
  high: number;
  /** Each process's own figure. */
  byProcess: number[];
}

/** Nanoseconds for each item. */
export interface Summary extends Estimate {
  name: string;
}

/** One contender's speed as a multiple of another's. */
export interface Ratio extends Estimate {
  isNoise: boolean;
}

/** Two workers that run the same code differ by about this much, which their own rounds cannot show. */
const LEAST_DIFFERENCE: number = 1.05;

/** A single call that lasts fewer steps of the clock than this cannot be timed. */
const FEWEST_CLOCK_STEPS: number = 2;

export function quantile(values: readonly number[], share: number): number {
  const sorted = values.toSorted((a, b) => a - b),
    place = share * (sorted.length - 1);
  const below = sorted[Math.floor(place)];
  return below + (place % 1) * (sorted[Math.ceil(place)] - below);
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}

/** The median of grouped data: a coarse clock's equal readings are taken to be spread over its step. */
export function medianOfReadings(readings: readonly number[], step: number): number {
  const middle = readings.toSorted((a, b) => a - b)[readings.length >> 1],
    start = middle - step / 2;
  const below = readings.filter((value) => value < start).length,
    tied = readings.filter((value) => value <= start + step).length - below;
  return start + (step * (readings.length / 2 - below)) / tied;
}

export function acrossProcesses(byProcess: number[]): Estimate {
  return {
    median: median(byProcess),
    low: Math.min(...byProcess),
    high: Math.max(...byProcess),
    byProcess,
  };
}

export function timingOf({ timings }: Measurement, name: string): Timing | undefined {
  return timings.find((timing) => timing.name === name);
}

/** `undefined` if the contender was not timed at that pace, or was too quick for the clock. */
export function summarize(
  measurement: Measurement,
  name: string,
  pace: Pace = 'hot',
): Summary | undefined {
  const { items, clockStepNs = 0 } = measurement;
  const { roundsNs = [], processesNs, framesNs = [] } = timingOf(measurement, name) ?? {};
  const laterFrames = framesNs.map((frames) => frames.slice(1));
  const samples = pace === 'hot' ? roundsNs : laterFrames.flat();
  if (samples.length === 0) return undefined;
  if (pace === 'paced' && median(samples) < FEWEST_CLOCK_STEPS * clockStepNs) return undefined;

  const medians =
    pace === 'hot'
      ? (processesNs ?? [median(samples)])
      : laterFrames.map((frames) => medianOfReadings(frames, clockStepNs));
  const summary = { name, ...acrossProcesses(medians.map((time) => time / items)) };
  if (medians.length > 1) return summary;
  return {
    ...summary,
    low: quantile(samples, 0.25) / items,
    high: quantile(samples, 0.75) / items,
  };
}

/** Each process gives a ratio of its own, since only times from one run can be compared. */
export function speedOf(own: Summary | undefined, other: Summary | undefined): Ratio | undefined {
  if (!own || !other) return undefined;
  if (own.byProcess.length === 1) return speedBetweenRuns(own, other);
  const ratio = acrossProcesses(own.byProcess.map((time, i) => other.byProcess[i] / time));
  return { ...ratio, isNoise: (ratio.low <= 1 && ratio.high >= 1) || isNearOne(ratio.median) };
}

/** For times that cannot be paired process by process. */
export function speedBetweenRuns(own: Summary, other: Summary): Ratio {
  const ratio = other.median / own.median,
    spreadsOverlap = own.low <= other.high && other.low <= own.high;
  return { ...acrossProcesses([ratio]), isNoise: spreadsOverlap || isNearOne(ratio) };
}

function isNearOne(ratio: number): boolean {
  return Math.max(ratio, 1 / ratio) < LEAST_DIFFERENCE;
}

/** Each workload's measurements, by rising size. More than one is a sweep. */
export function byWorkload({ measurements }: Report): Measurement[][] {
  const ids = [...new Set(measurements.map(({ workload }) => workload))];
  return ids.map((id) => measurements.filter(({ workload }) => workload === id));
}

/** The workloads that were measured at one size. */
export function unswept(report: Report): Measurement[] {
  return byWorkload(report).flatMap((sizes) => (sizes.length === 1 ? sizes : []));
}

import { HEAP, TYPESCRIPT } from '../job/workload.js';
import type { Measurement } from './report.js';
import { median, timingOf } from './statistics.js';

export interface FirstCalls {
  name: string;
  /** Each call's time, as the median of the processes. */
  microseconds: number[];
}

const CALLS_SHOWN: number = 100;

/** How each back end warms up when it is called once a frame. Empty without `--paced`. */
export function firstCalls(measurement: Measurement): FirstCalls[] {
  // A call may fall between two ticks of a coarse clock, and a logarithmic plot has no place for 0.
  const least = (measurement.clockStepNs ?? 0) / 2;
  return [HEAP, TYPESCRIPT].flatMap((name) => {
    const processes = timingOf(measurement, name)?.framesNs;
    if (!processes) return [];
    const microseconds = processes[0]
      .slice(0, CALLS_SHOWN)
      .map((_, call) => Math.max(least, median(processes.map((frames) => frames[call]))) / 1000);
    return { name, microseconds };
  });
}

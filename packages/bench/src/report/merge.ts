import type { Report, Timing } from './report.js';
import { median } from './statistics.js';

/** One report from those of separate processes, which all measured the same things. */
export function mergeProcesses(reports: Report[]): Report {
  if (reports.length === 1) return reports[0];
  return {
    ...reports[0],
    processes: reports.length,
    coldStarts: reports.flatMap(({ coldStarts }) => coldStarts),
    measurements: reports[0].measurements.map((measurement, m) => ({
      ...measurement,
      timings: measurement.timings.map((_, t) =>
        mergeTimings(reports.map(({ measurements }) => measurements[m].timings[t])),
      ),
    })),
  };
}

/** A contender that was wrong in any process has no times at all. */
function mergeTimings(timings: Timing[]): Timing {
  return (
    timings.find(({ status }) => status !== 'ok') ?? {
      ...timings[0],
      roundsNs: timings.flatMap(({ roundsNs }) => roundsNs),
      processesNs: timings.map(({ roundsNs }) => median(roundsNs)),
      framesNs: timings[0].framesNs && timings.flatMap(({ framesNs = [] }) => framesNs),
    }
  );
}

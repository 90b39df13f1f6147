import { mergeProcesses } from '../dist/report/merge.js';

/** Each contender has its rounds, or else fields of its timing. Those with 'peer' in their names are peers. */
export const measurement = (items, contenders) => ({
  workload: 'job',
  items,
  baselines: Object.keys(contenders).filter((name) => name.includes('peer')),
  timings: Object.entries(contenders).map(([name, given]) => ({
    name,
    status: 'ok',
    ...(Array.isArray(given) ? { roundsNs: given } : { roundsNs: [], ...given }),
  })),
});

/** A report of one item, from a process for each argument. */
export const merged = (...processes) =>
  mergeProcesses(
    processes.map((contenders) => ({ coldStarts: [], measurements: [measurement(1, contenders)] })),
  );

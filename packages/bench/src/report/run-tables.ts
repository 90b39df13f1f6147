// What a report says of the run as a whole.

import { count, figure, significant, times } from './figures.js';
import type { ColdStart, Report } from './report.js';
import { median, speedBetweenRuns, summarize } from './statistics.js';
import { type Table, tableOf } from './table.js';

export function describeRun({ environment, core, date, processes }: Report): string {
  const { engine, engineVersion, cpu, cores, platform } = environment;
  return [
    `Eyespace ${core.version} on ${engine} ${engineVersion}`,
    `${cpu}, ${cores} cores, ${platform}`,
    ...(processes ? [`${processes} processes`] : []),
    date.slice(0, 10),
  ].join('; ');
}

const STAGES: Readonly<Record<keyof ColdStart, string>> = {
  importMs: 'import',
  createMs: 'first createCore()',
  firstCallMs: 'first call',
};

export function startTable({ coldStarts }: Report): Table {
  const stages = coldStarts.length > 0 ? (Object.keys(STAGES) as (keyof ColdStart)[]) : [];
  return tableOf(
    'Cold start, in a new worker',
    stages,
    {
      Stage: (stage) => STAGES[stage],
      'First, ms': (stage) => significant(coldStarts[0][stage]),
      'Median, ms': (stage) => significant(median(coldStarts.map((start) => start[stage]))),
    },
    ["A family's first call compiles its WebAssembly."],
  );
}

export function sizeTable({ core }: Report): Table {
  const bundles = [...(core.families ?? []), { ...core, name: 'every export' }];
  return tableOf(
    "What core-as adds to an app's bundle",
    bundles,
    {
      Imported: ({ name }) => name,
      'Minified, KB': ({ minifiedBytes }) => (minifiedBytes / 1000).toFixed(1),
      'Gzipped, KB': ({ gzippedBytes }) => (gzippedBytes / 1000).toFixed(1),
    },
    [
      'A family is bundled alone, with createCoreWith and its TypeScript fallback. Families share the runtime, so their sizes do not add up.',
    ],
  );
}

export function comparisonTable(before: Report, now: Report): Table {
  const pairs = now.measurements.flatMap((measurement) => {
    const old = before.measurements.find(
      ({ workload, items }) => workload === measurement.workload && items === measurement.items,
    );
    return measurement.timings.flatMap(({ name }) =>
      (['hot', 'paced'] as const).flatMap((pace) => {
        const was = old && summarize(old, name, pace),
          is = summarize(measurement, name, pace);
        return was && is
          ? { measurement, name: pace === 'hot' ? name : `${name}, paced`, was, is }
          : [];
      }),
    );
  });
  return tableOf(
    'Against the earlier run',
    pairs,
    {
      Workload: ({ measurement }) => measurement.workload,
      Items: ({ measurement }) => count(measurement.items),
      Contender: ({ name }) => name,
      'Before, ns/item': ({ was }) => figure(was),
      'Now, ns/item': ({ is }) => figure(is),
      Speed: ({ was, is }) => times(speedBetweenRuns(is, was)),
    },
    [
      `Before: ${describeRun(before)}`,
      'Two runs differ in more than their code: the change of a peer shows by how much.',
      ...(pairs.length === 0 ? ['The two runs have no workload in common at the same size.'] : []),
    ],
  );
}

// One workload: every contender at one size, or the ratios over a sweep.

import { COPY, HEAP, ORDINARY, TYPESCRIPT } from '../job/workload.js';
import {
  againstPeer,
  breakEven,
  type Comparison,
  copyingShare,
  fastestPeer,
  hasWasm,
  sweptComparisons,
} from './comparisons.js';
import { ABSENT, count, figure, percent, range, times, timesWithRange } from './figures.js';
import type { Measurement, Timing } from './report.js';
import { speedOf, summarize } from './statistics.js';
import { type Columns, type Table, tableOf } from './table.js';

export function workloadTable(sizes: Measurement[]): Table {
  return sizes.length > 1 ? sweepTable(sizes) : measurementTable(sizes[0]);
}

function measurementTable(measurement: Measurement): Table {
  const { title, items, unit, timings } = measurement;
  const typescript = summarize(measurement, TYPESCRIPT);
  return tableOf(`${title}: ${count(items)} ${unit}`, timings, {
    Contender: ({ name }) => name,
    'ns/item': ({ name }) =>
      figure(summarize(measurement, name)) + range(summarize(measurement, name)),
    '÷ typescript': ({ name }) =>
      name === TYPESCRIPT && typescript
        ? '1×'
        : timesWithRange(speedOf(summarize(measurement, name), typescript)),
    Note: (timing) => remarksOn(measurement, timing),
  });
}

function remarksOn(measurement: Measurement, { name, note, status, reason }: Timing): string {
  if (status !== 'ok') return `${status}: ${reason}`;
  const share = copyingShare(measurement);
  return [
    name === fastestPeer(measurement)?.name && 'the fastest peer',
    name === COPY && 'the same bytes, with no arithmetic',
    name === ORDINARY && share !== undefined && `${percent(share)} is copying`,
    note,
  ]
    .filter(Boolean)
    .join('; ');
}

function sweepTable(sizes: Measurement[]): Table {
  const { title, timings } = sizes[0];
  const own = hasWasm(sizes[0]) ? HEAP : TYPESCRIPT;
  const comparisons: [string, Comparison][] =
    own === TYPESCRIPT
      ? [['typescript ÷ fastest peer', (each) => againstPeer(each, TYPESCRIPT)]]
      : Object.entries({ heap: HEAP, ordinary: ORDINARY }).flatMap(([arrays, name]) =>
          Object.entries(sweptComparisons(name)).map(([label, compare]): [string, Comparison] => [
            `${arrays} ${label}`,
            compare,
          ]),
        );
  const cells: Columns<Measurement> = {
    Items: ({ items }) => count(items),
    [`${own}, ns/item`]: (each) => figure(summarize(each, own)),
    ...Object.fromEntries(
      comparisons.map(([label, compare]) => [label, (each: Measurement) => times(compare(each))]),
    ),
    'Fastest peer': (each) => fastestPeer(each)?.name ?? ABSENT,
  };
  const breakEvens = comparisons
    .filter(([, compare]) => sizes.some(compare))
    .map(([label, compare]) => {
      const size = breakEven(sizes, compare);
      return `Break-even for ${label}: ${size === undefined ? 'not clearly ahead at the largest size' : `ahead from a batch of ${count(size)}`}.`;
    });
  const untimed = timings.filter(({ status }) => status !== 'ok');
  return tableOf(title, sizes, cells, [
    ...breakEvens,
    ...untimed.map(({ name, status, reason }) => `${name} is ${status}: ${reason}`),
  ]);
}

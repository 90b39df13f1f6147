// A report as tables of text, which the terminal, the page and the manual each lay out in their own way.

import { COPY, type Floors, HEAP, ORDINARY, SCALAR, TYPESCRIPT } from '../job/workload.js';
import type { ColdStart, Measurement, Report } from './report.js';
import {
  baselineOf,
  breakEven,
  byWorkload,
  copyingShare,
  isWithinNoise,
  quantile,
  summarize,
  type Summary,
} from './statistics.js';

export interface Table {
  title: string;
  columns: string[];
  rows: string[][];
  notes: string[];
}

const CORE_FLOORS: Readonly<Record<string, keyof Floors>> = {
  [HEAP]: 'heap',
  [ORDINARY]: 'ordinary',
  [TYPESCRIPT]: 'typescript',
};
const CORE_NAMES: readonly string[] = Object.keys(CORE_FLOORS);

const figure = (value: number): string =>
  value.toLocaleString('en', { minimumSignificantDigits: 3, maximumSignificantDigits: 3 });
const count = (value: number): string => value.toLocaleString('en');
const percent = (share: number): string => `${Math.round(100 * share)}%`;
const heading = ({ title, items, unit }: Measurement): string =>
  `${title}: ${count(items)} ${unit}`;

/** Speed as a multiple of the other's, marked ≈ where the difference is within the noise. */
function ratio(own: Summary | undefined, other: Summary | undefined): string {
  if (!own || !other) return '–';
  return `${own.name !== other.name && isWithinNoise(own, other) ? '≈' : ''}${figure(other.median / own.median)}×`;
}

export function describeRun({ environment, core, date }: Report): string {
  const { engine, engineVersion, cpu, cores, platform } = environment;
  return `Eyespace ${core.version} on ${engine} ${engineVersion}; ${cpu}, ${cores} cores, ${platform}; ${date.slice(0, 10)}`;
}

/** One workload: in full at one size, or as ratios over a sweep. */
export function workloadTable(sizes: Measurement[]): Table {
  return sizes.length > 1 ? sweepTable(sizes) : measurementTable(sizes[0]);
}

function measurementTable(measurement: Measurement): Table {
  const baseline = baselineOf(measurement),
    share = copyingShare(measurement);
  const rows = measurement.timings.map(({ name, note, status, reason }) => {
    const own = summarize(measurement, name);
    if (!own) return [name, '–', '–', '–', `${status}: ${reason}`];
    const remarks = [
      name === baseline?.name && 'baseline',
      name === COPY && 'the same bytes, with no arithmetic',
      note,
    ];
    if (name === ORDINARY && share !== undefined) remarks.push(`${percent(share)} is copying`);
    return [
      name,
      figure(own.median),
      `±${percent((own.high - own.low) / 2 / own.median)}`,
      ratio(own, baseline),
      remarks.filter(Boolean).join('; '),
    ];
  });
  return {
    title: heading(measurement),
    columns: ['Contender', 'ns/item', 'Spread', 'Speed', 'Note'],
    rows,
    notes: [],
  };
}

function sweepTable(sizes: Measurement[]): Table {
  const { title, unit, baselines, timings } = sizes[0];
  const entered = (name: string): boolean => timings.some((timing) => timing.name === name);
  const names = [...CORE_NAMES, COPY].filter(entered),
    own = names[0];
  const rows = sizes.map((measurement) => {
    const baseline = baselineOf(measurement),
      first = summarize(measurement, own);
    const ratios = names.map((name) => ratio(summarize(measurement, name), baseline));
    return [
      count(measurement.items),
      ...[baseline, first].map((each) => (each ? figure(each.median) : '–')),
      ...ratios,
    ];
  });
  const notes = CORE_NAMES.filter(entered).map((name) => {
    const size = breakEven(sizes.filter(baselineOf), name);
    return `Break-even for ${name}: ${size === undefined ? 'not ahead at the largest size' : `ahead from ${count(size)} ${unit} up`}.`;
  });
  for (const { name, status, reason } of timings)
    if (status !== 'ok') notes.push(`${name} is ${status}: ${reason}`);
  return {
    title: `${title}, against ${baselines.join(' or ')}`,
    columns: ['Items', 'Baseline, ns/item', `${own}, ns/item`, ...names],
    rows,
    notes,
  };
}

/** Every workload that was measured at one size, on one line each. */
export function summaryTable(report: Report): Table {
  const single = byWorkload(report).flatMap((sizes) => (sizes.length === 1 ? sizes : []));
  const notes = [
    "Speed as a multiple of the baseline's. ≈ marks a difference that is within the noise.",
  ];
  const rows = single.map((measurement) => {
    const baseline = baselineOf(measurement),
      heap = summarize(measurement, HEAP);
    const ratios = CORE_NAMES.map((name) => ratio(summarize(measurement, name), baseline));
    return [
      measurement.workload,
      count(measurement.items),
      baseline?.name ?? 'missing',
      ...ratios,
      ratio(heap, summarize(measurement, TYPESCRIPT)),
    ];
  });
  notes.push(
    ...single.flatMap(losses),
    ...single.flatMap((measurement) => missedFloors(report, measurement)),
  );
  return {
    title: 'Summary',
    columns: ['Workload', 'Items', 'Baseline', ...CORE_NAMES, 'heap ÷ typescript'],
    rows,
    notes,
  };
}

/** Where WebAssembly is behind the fastest JavaScript, our own included. */
function losses(measurement: Measurement): string[] {
  const others = measurement.timings.filter(
    ({ name }) => ![HEAP, ORDINARY, SCALAR, COPY].includes(name),
  );
  const [best] = others
    .flatMap(({ name }) => summarize(measurement, name) ?? [])
    .sort((a, b) => a.median - b.median);
  return [HEAP, ORDINARY].flatMap((name) => {
    const own = summarize(measurement, name);
    if (!own || !best || own.median < best.median || isWithinNoise(own, best)) return [];
    return `WebAssembly loses on ${measurement.workload}: ${name} has ${ratio(own, best)} the speed of ${best.name}.`;
  });
}

/** The floors were set for Node 20. */
function missedFloors({ environment }: Report, measurement: Measurement): string[] {
  if (environment.engine !== 'Node' || !environment.engineVersion.startsWith('20.')) return [];
  return CORE_NAMES.flatMap((name) => {
    const own = summarize(measurement, name),
      baseline = baselineOf(measurement),
      floor = measurement.floors?.[CORE_FLOORS[name]];
    if (!own || !baseline || !floor || baseline.median / own.median >= floor) return [];
    return `Below the project's floor of ${floor}× on ${measurement.workload}: ${name}, at ${ratio(own, baseline)}.`;
  });
}

export function startTable({ coldStarts }: Report): Table {
  const stages: [string, keyof ColdStart][] = [
    ['import', 'importMs'],
    ['first createCore()', 'createMs'],
    ['first call', 'firstCallMs'],
  ];
  const rows = stages.map(([stage, field]) => {
    const times = coldStarts.map((start) => start[field]);
    return [
      stage,
      ...(times.length > 0
        ? [times[0], quantile(times, 0.5)].map((ms) => ms.toFixed(2))
        : ['–', '–']),
    ];
  });
  return {
    title: 'Cold start, in a new worker',
    columns: ['Stage', 'First, ms', 'Median, ms'],
    rows,
    notes: ["A family's first call compiles its WebAssembly."],
  };
}

export function sizeTable({ core }: Report): Table {
  const bundles = [...(core.families ?? []), { ...core, name: 'every export' }];
  return {
    title: "What core-as adds to an app's bundle",
    columns: ['Imported', 'Minified, KB', 'Gzipped, KB'],
    rows: bundles.map(({ name, minifiedBytes, gzippedBytes }) => [
      name,
      figure(minifiedBytes / 1000),
      figure(gzippedBytes / 1000),
    ]),
    notes: [
      'A family is bundled alone, with createCoreWith and its TypeScript fallback. Families share the runtime, so their sizes do not add up.',
    ],
  };
}

export function comparisonTable(before: Report, now: Report): Table {
  const notes = [
    `Before: ${describeRun(before)}`,
    'Two runs differ in more than their code: the change of a peer shows by how much.',
  ];
  const rows = now.measurements.flatMap((measurement) => {
    const old = before.measurements.find(
      ({ workload, items }) => workload === measurement.workload && items === measurement.items,
    );
    return measurement.timings.flatMap(({ name }) => {
      const was = old && summarize(old, name),
        is = summarize(measurement, name);
      if (!was || !is) return [];
      return [
        [
          measurement.workload,
          count(measurement.items),
          name,
          figure(was.median),
          figure(is.median),
          ratio(is, { ...was, name: '' }),
        ],
      ];
    });
  });
  if (rows.length === 0) notes.push('The two runs have no workload in common at the same size.');
  return {
    title: 'Against the earlier run',
    columns: ['Workload', 'Items', 'Contender', 'Before, ns/item', 'Now, ns/item', 'Speed'],
    rows,
    notes,
  };
}

/** Columns of figures line up on the right. */
export function isNumeric({ rows }: Table, column: number): boolean {
  return rows.every((row) => /^[≈±]?[\d.,–]+[×%]?$/.test(row[column]));
}

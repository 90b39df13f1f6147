// The few figures that the README, the landing page and the results page open with.

import { againstTypeScript } from '../src/report/comparisons.js';
import { significant } from '../src/report/figures.js';
import type { Measurement, Report } from '../src/report/report.js';
import { median, type Pace } from '../src/report/statistics.js';

const HEADLINES: Readonly<Record<string, string>> = {
  multiply: 'matrix products',
  project: 'points projected',
  lighting: 'vertices lit',
  rays: 'rays cast',
};

export function headlineWorkloads({ measurements }: Report): Measurement[] {
  return measurements.filter(({ workload }) => workload in HEADLINES);
}

export function describeWork({ workload, items }: Measurement): string {
  return `${items.toLocaleString('en')} ${HEADLINES[workload]}`;
}

/** WebAssembly ÷ TypeScript on the middle workload, and on the two extremes, as text. */
export function overWorkloads(
  { measurements }: Report,
  pace: Pace,
  name?: string,
): Record<'middle' | 'least' | 'most', string> {
  const ratios = measurements.flatMap((each) => againstTypeScript(each, pace, name)?.median ?? []);
  const [middle, least, most] = [median(ratios), Math.min(...ratios), Math.max(...ratios)].map(
    (ratio) => `${significant(ratio)}×`,
  );
  return { middle, least, most };
}

// The published results: the flags that measure each file, and what the files hold.

import { readFileSync } from 'node:fs';
import { parseReport, type Report } from '../src/report/report.js';

export const ROOT: URL = new URL('../../../', import.meta.url);

export const PROCESSES: number = 3;

export const RUNS = {
  node: '--paced',
  chromium: '--paced --engine chromium',
  firefox: '--paced --engine firefox',
  bun: '--paced --engine bun',
  'node-sweep': '--paced --sweep --filter multiply,points,lighting',
  'node-reading': '--filter read',
} as const;

export type RunName = keyof typeof RUNS;

export interface StoredResults {
  /** Node's comes first. */
  engines: Report[];
  sweep: Report;
  reading: Report;
}

export const fileOf = (name: RunName): URL =>
  new URL(`apps/docs/benchmark-results/${name}.json`, ROOT);

export function storedResults(): StoredResults {
  const read = (name: RunName): Report =>
    parseReport(readFileSync(fileOf(name), 'utf8'), `${name}.json`);
  return {
    engines: (['node', 'chromium', 'firefox', 'bun'] as const).map(read),
    sweep: read('node-sweep'),
    reading: read('node-reading'),
  };
}

import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { publishedFiles } from '../scripts/published-files.js';
import { ROOT, storedResults } from '../scripts/stored-results.js';

const results = storedResults();

it.each(Object.entries(publishedFiles(results)))(
  'has %s as the stored results make it (npm run bench:docs)',
  (path, text) => {
    expect(readFileSync(new URL(path, ROOT), 'utf8')).toBe(text);
  },
);

it('publishes only what three or more processes measured, with every contender right', () => {
  for (const { processes, measurements } of [...results.engines, results.sweep, results.reading]) {
    expect(processes).toBeGreaterThanOrEqual(3);
    const timings = measurements.flatMap((measurement) => measurement.timings);
    expect(timings.filter(({ processesNs }) => processesNs?.length !== processes)).toEqual([]);
  }
  expect(results.engines.map(({ environment }) => environment.engine)).toEqual([
    'Node',
    'Chromium',
    'Firefox',
    'Bun',
  ]);
});

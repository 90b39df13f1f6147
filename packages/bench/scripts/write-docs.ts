// Writes the manual's results page from the JSON files in apps/docs/benchmark-results/.

import { readFileSync, writeFileSync } from 'node:fs';
import { resultsPage } from '../src/report/markdown.js';
import { parseReport, type Report } from '../src/report/report.js';

const docs: URL = new URL('../../../apps/docs/', import.meta.url);
const read = (name: string): Report =>
  parseReport(readFileSync(new URL(`benchmark-results/${name}.json`, docs), 'utf8'), name);

writeFileSync(
  new URL('guide/benchmark-results.md', docs),
  resultsPage(['node', 'chromium', 'firefox'].map(read), read('node-sweep'), read('node-reading')),
);

// The landing page's figures, from the stored run, so that they cannot go stale.

import { readFileSync } from 'node:fs';
import { describeWork, headlineWorkloads } from '../../../packages/bench/scripts/headlines.js';
import { againstTypeScript } from '../../../packages/bench/src/report/comparisons.js';
import { times } from '../../../packages/bench/src/report/figures.js';
import { parseReport } from '../../../packages/bench/src/report/report.js';
import { describeRun } from '../../../packages/bench/src/report/run-tables.js';

export interface Headlines {
  run: string;
  figures: { hot: string; paced: string; what: string }[];
}

function load(): Headlines {
  const report = parseReport(readFileSync('benchmark-results/node.json', 'utf8'), 'node.json');
  const figures = headlineWorkloads(report).map((measurement) => ({
    hot: times(againstTypeScript(measurement)),
    paced: times(againstTypeScript(measurement, 'paced')),
    what: describeWork(measurement),
  }));
  return { run: describeRun(report), figures };
}

export default { load };

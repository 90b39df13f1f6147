// The landing page's figures, from the stored run, so that they cannot go stale.

import { readFileSync } from 'node:fs';
import { parseReport } from '../../../packages/bench/src/report/report.js';
import { baselineOf, summarize } from '../../../packages/bench/src/report/statistics.js';
import { describeRun } from '../../../packages/bench/src/report/tables.js';
import { HEAP } from '../../../packages/bench/src/job/workload.js';

export interface Headlines {
  run: string;
  figures: { ratio: string; what: string; against: string }[];
}

const SHOWN: Readonly<Record<string, string>> = {
  multiply: 'matrix products',
  points: 'points transformed',
  lighting: 'vertices lit',
  rays: 'rays cast',
};

function load(): Headlines {
  const report = parseReport(readFileSync('benchmark-results/node.json', 'utf8'), 'node.json');
  const figures = report.measurements.flatMap((measurement) => {
    const own = summarize(measurement, HEAP),
      baseline = baselineOf(measurement),
      what = SHOWN[measurement.workload];
    return what && own && baseline
      ? {
          ratio: (baseline.median / own.median).toFixed(1),
          what: `${measurement.items.toLocaleString('en')} ${what}`,
          against: baseline.name,
        }
      : [];
  });
  return { run: describeRun(report), figures };
}

export default { load };

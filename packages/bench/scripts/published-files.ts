import { readFileSync } from 'node:fs';
import { parseHTML } from 'linkedom';
import { enginesPlot } from '../src/plots/engines-plot.js';
import { firstCallsPlot } from '../src/plots/first-calls-plot.js';
import { sweepPlot } from '../src/plots/sweep-plot.js';
import { byWorkload } from '../src/report/statistics.js';
import { readmeFigures, resultsPage, tablesPage } from './results-pages.js';
import { ROOT, type StoredResults } from './stored-results.js';

const README_BLOCK: RegExp = /(?<=<!-- figures: .* -->\n\n)[^]*(?=\n\n<!-- end of figures -->)/;
const WARMING: readonly string[] = ['multiply', 'points', 'cull', 'lighting'];

/** What each file that shows stored results should hold, by its path from the repository's root. */
export function publishedFiles(results: StoredResults): Record<string, string> {
  const canvas = { width: 760, document: parseHTML('<html></html>').document };
  const warming = results.engines[0].measurements.filter(({ workload }) =>
    WARMING.includes(workload),
  );
  const readme = readFileSync(new URL('README.md', ROOT), 'utf8');
  if (!README_BLOCK.test(readme))
    throw new Error('README.md has lost the comments around its figures');
  return {
    'README.md': readme.replace(README_BLOCK, () => readmeFigures(results)),
    'apps/docs/guide/benchmark-results.md': resultsPage(results),
    'apps/docs/guide/benchmark-tables.md': tablesPage(results),
    'apps/docs/benchmark-results/engines.svg': svgFile(enginesPlot(results.engines, canvas)),
    'apps/docs/benchmark-results/sizes.svg': svgFile(sweepPlot(byWorkload(results.sweep), canvas)),
    'apps/docs/benchmark-results/first-calls.svg': svgFile(firstCallsPlot(warming, canvas)),
  };
}

/** On white, since an image cannot know its page's theme. Rounded, so that every machine writes the same. */
function svgFile(plot: Element): string {
  plot.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
  plot.setAttribute('style', 'color: #1b1d22; background: #fff');
  return `${plot.outerHTML.replace(/\d+\.\d{3,}/g, (number) => Number(number).toFixed(2))}\n`;
}

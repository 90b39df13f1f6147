import { firstCallsPlot } from '../plots/first-calls-plot.js';
import { contendersPlot } from '../plots/contenders-plot.js';
import { sweepPlot } from '../plots/sweep-plot.js';
import type { Measurement, Report } from '../report/report.js';
import { comparisonTable, describeRun, sizeTable, startTable } from '../report/run-tables.js';
import { byWorkload } from '../report/statistics.js';
import { callingTable, pacedTable, summaryTable } from '../report/summary-tables.js';
import { isNumeric, type Table } from '../report/table.js';
import { workloadTable } from '../report/workload-tables.js';

/** Strings become text nodes, so nothing in a report is ever read as HTML. */
function element(tag: string, children: (Node | string)[], className: string = ''): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function section(table: Table, ...plots: Element[]): HTMLElement {
  const row = (tag: string, cells: string[]): HTMLElement =>
    element(
      'tr',
      cells.map((cell, i) => element(tag, [cell], isNumeric(table, i) ? 'number' : '')),
    );
  const grid = element('table', [
    element('thead', [row('th', table.columns)]),
    element(
      'tbody',
      table.rows.map((cells) => row('td', cells)),
    ),
  ]);
  const notes = element(
    'ul',
    table.notes.map((note) => element('li', [note])),
  );
  return element('section', [
    element('h2', [table.title]),
    ...plots,
    element('div', [grid], 'scrolls'),
    notes,
  ]);
}

function plotsOf(sizes: Measurement[], width: number): Element[] {
  if (sizes.length > 1) return [sweepPlot([sizes], { width })];
  const paced = sizes[0].clockStepNs === undefined ? [] : [firstCallsPlot(sizes, { width })];
  return [contendersPlot(sizes[0], { width }), ...paced];
}

export function reportView(report: Report, width: number, earlier?: Report): HTMLElement {
  const opening = [summaryTable(report), callingTable(report), pacedTable(report)].filter(
    ({ rows }) => rows.length > 0,
  );
  if (earlier) opening.push(comparisonTable(earlier, report));
  return element('article', [
    element('p', [describeRun(report)]),
    ...opening.map((table) => section(table)),
    ...byWorkload(report).map((sizes) => section(workloadTable(sizes), ...plotsOf(sizes, width))),
    section(startTable(report)),
    section(sizeTable(report)),
  ]);
}

import type { Report } from '../report/report.js';
import { byWorkload } from '../report/statistics.js';
import {
  comparisonTable,
  describeRun,
  isNumeric,
  sizeTable,
  startTable,
  summaryTable,
  type Table,
  workloadTable,
} from '../report/tables.js';
import { workloadPlot } from './plots.js';

/** Strings become text nodes, so nothing in a report is ever read as HTML. */
function element(tag: string, children: (Node | string)[], className: string = ''): HTMLElement {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...children);
  return node;
}

function section(table: Table, plot?: Element): HTMLElement {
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
    plot ?? '',
    element('div', [grid], 'scrolls'),
    notes,
  ]);
}

export function reportView(report: Report, width: number, earlier?: Report): HTMLElement {
  const opening = [summaryTable(report)].filter(({ rows }) => rows.length > 0);
  if (earlier) opening.push(comparisonTable(earlier, report));
  return element('article', [
    element('p', [describeRun(report)]),
    ...opening.map((table) => section(table)),
    ...byWorkload(report).map((sizes) => section(workloadTable(sizes), workloadPlot(sizes, width))),
    section(startTable(report)),
    section(sizeTable(report)),
  ]);
}

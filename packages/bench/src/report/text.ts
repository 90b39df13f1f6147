import type { Report } from './report.js';
import { byWorkload } from './statistics.js';
import {
  comparisonTable,
  describeRun,
  isNumeric,
  sizeTable,
  startTable,
  summaryTable,
  type Table,
  workloadTable,
} from './tables.js';

/** The report for a terminal. The summary comes last, where it stays on screen. */
export function reportText(report: Report, earlier?: Report): string {
  const tables = [
    ...byWorkload(report).map(workloadTable),
    startTable(report),
    sizeTable(report),
    summaryTable(report),
  ].filter(({ rows }) => rows.length > 0);
  if (earlier) tables.push(comparisonTable(earlier, report));
  return `${[describeRun(report), ...tables.map(tableText)].join('\n\n')}\n`;
}

function tableText(table: Table): string {
  const { title, columns, rows, notes } = table;
  const widths = columns.map((column, i) =>
    Math.max(column.length, ...rows.map((row) => row[i].length)),
  );
  const line = (cells: string[]): string =>
    cells
      .map((cell, i) => (isNumeric(table, i) ? cell.padStart(widths[i]) : cell.padEnd(widths[i])))
      .join('  ');
  return [
    title,
    ...[line(columns), ...rows.map(line), ...notes].map((text) => `  ${text}`.trimEnd()),
  ].join('\n');
}

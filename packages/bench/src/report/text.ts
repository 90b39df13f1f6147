import { significant } from './figures.js';
import { firstCalls } from './first-calls.js';
import type { Measurement, Report } from './report.js';
import { comparisonTable, describeRun, sizeTable, startTable } from './run-tables.js';
import { byWorkload } from './statistics.js';
import { callingTable, pacedTable, summaryTable } from './summary-tables.js';
import { isNumeric, type Table } from './table.js';
import { workloadTable } from './workload-tables.js';

const BARS: string = '▁▂▃▄▅▆▇█';

/** The report for a terminal. The summary comes last, where it stays on screen. */
export function reportText(report: Report, earlier?: Report): string {
  const workloads = byWorkload(report).flatMap((sizes) => [
    tableText(workloadTable(sizes)),
    ...(sizes.length === 1 ? firstCallsText(sizes[0]) : []),
  ]);
  const tables = [startTable, sizeTable, pacedTable, callingTable, summaryTable]
    .map((make) => make(report))
    .filter(({ rows }) => rows.length > 0);
  if (earlier) tables.push(comparisonTable(earlier, report));
  return `${[describeRun(report), ...workloads, ...tables.map(tableText)].join('\n\n')}\n`;
}

/** A bar for each call, on one logarithmic scale for both back ends. */
function firstCallsText(measurement: Measurement): string[] {
  const lines = firstCalls(measurement),
    all = lines.flatMap(({ microseconds }) => microseconds);
  if (lines.length === 0) return [];
  const least = Math.min(...all),
    most = Math.max(...all);
  const bar = (time: number): string =>
    BARS[Math.round(((BARS.length - 1) * Math.log(time / least)) / Math.log(most / least)) || 0];
  const heading = `  The first calls, one a frame, from ${significant(least)} µs (▁) to ${significant(most)} µs (█)`;
  const rows = lines.map(
    ({ name, microseconds }) => `  ${name.padEnd(12)}${microseconds.map(bar).join('')}`,
  );
  return [[heading, ...rows].join('\n')];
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

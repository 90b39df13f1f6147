import * as Plot from '@observablehq/plot';
import { COPY } from '../job/workload.js';
import type { Measurement } from '../report/report.js';
import { summarize, type Summary } from '../report/statistics.js';
import { type Canvas, draw, GOLD, GREY, PURPLE, TEAL } from './frame.js';

function colorOf({ name }: Summary): string {
  if (name.startsWith('wasm')) return PURPLE;
  if (name.startsWith('typescript')) return TEAL;
  return name === COPY ? GOLD : GREY;
}

/** A bar for each contender, with its spread. */
export function contendersPlot(measurement: Measurement, canvas: Canvas): Element {
  const bars = measurement.timings.flatMap(({ name }) => summarize(measurement, name) ?? []);
  return draw(`${measurement.title}: a plot of the table that follows`, {}, canvas, {
    marginLeft: 150,
    marginBottom: 40,
    x: { label: 'ns for each item; shorter is faster', grid: true },
    y: { label: null, domain: bars.map(({ name }) => name), tickSize: 0 },
    marks: [
      Plot.barX(bars, { x: 'median', y: 'name', fill: colorOf }),
      Plot.ruleY(bars, { x1: 'low', x2: 'high', y: 'name', strokeWidth: 2 }),
    ],
  });
}

import * as Plot from '@observablehq/plot';
import type { Measurement } from '../report/report.js';
import { baselineOf, summarize, type Summary } from '../report/statistics.js';
import { COPY, HEAP, ORDINARY, SCALAR, TYPESCRIPT } from '../job/workload.js';

const COLORS: Readonly<Record<string, string>> = {
  [HEAP]: '#6b5bd6',
  [ORDINARY]: '#a99ff0',
  [SCALAR]: '#c77dbb',
  [TYPESCRIPT]: '#2f9e8f',
  [COPY]: '#c9a227',
};
const PEER_COLOR: string = '#8a919e';

export function workloadPlot(sizes: Measurement[], width: number): Element {
  const plot = sizes.length > 1 ? sweepPlot(sizes, width) : barPlot(sizes[0], width);
  plot.setAttribute('role', 'img');
  plot.setAttribute('aria-label', `${sizes[0].title}: a plot of the table that follows`);
  return plot;
}

function barPlot(measurement: Measurement, width: number): Element {
  const bars = measurement.timings.flatMap(({ name }) => summarize(measurement, name) ?? []);
  return Plot.plot({
    width,
    marginLeft: 120,
    marginBottom: 36,
    x: { label: 'ns for each item; shorter is faster', grid: true },
    y: { label: null, domain: bars.map(({ name }) => name), tickSize: 0 },
    marks: [
      Plot.barX(bars, {
        x: 'median',
        y: 'name',
        fill: ({ name }: Summary) => COLORS[name] ?? PEER_COLOR,
      }),
      Plot.ruleY(bars, { x1: 'low', x2: 'high', y: 'name', strokeWidth: 2 }),
    ],
  });
}

function sweepPlot(sizes: Measurement[], width: number): Element {
  const names = Object.keys(COLORS).filter((name) => summarize(sizes[0], name));
  const points = sizes.flatMap((measurement) => {
    const lines = [...names.map((name) => summarize(measurement, name)), baselineOf(measurement)];
    return lines.flatMap((line, i) =>
      line ? { ...line, name: names[i] ?? 'baseline', items: measurement.items } : [],
    );
  });
  return Plot.plot({
    width,
    height: 320,
    marginBottom: 36,
    x: { type: 'log', label: sizes[0].unit, grid: true },
    y: { type: 'log', label: 'ns for each item; lower is faster', grid: true, tickFormat: '~g' },
    color: {
      legend: true,
      domain: [...names, 'baseline'],
      range: [...names.map((name) => COLORS[name]), PEER_COLOR],
    },
    marks: [
      Plot.areaY(points, { x: 'items', y1: 'low', y2: 'high', fill: 'name', fillOpacity: 0.2 }),
      Plot.line(points, { x: 'items', y: 'median', stroke: 'name', marker: 'dot' }),
    ],
  });
}

import * as Plot from '@observablehq/plot';
import { againstTypeScript, hasWasm } from '../report/comparisons.js';
import type { Report } from '../report/report.js';
import type { Pace } from '../report/statistics.js';
import { type Canvas, draw, GOLD, logScale, PINK, PURPLE, TEAL } from './frame.js';

const ENGINE_COLORS: readonly string[] = [PURPLE, TEAL, GOLD, PINK];
const PANELS: Readonly<Record<Pace, string>> = {
  hot: 'Hot: in a loop',
  paced: 'Paced: once a frame',
};

const COMPILERS: Readonly<Record<string, string>> = {
  Node: 'V8',
  Chromium: 'V8',
  Firefox: 'SpiderMonkey',
  Bun: 'JavaScriptCore',
};

export function engineName({ environment: { engine } }: Report): string {
  return engine in COMPILERS ? `${engine} (${COMPILERS[engine]})` : engine;
}

/** WebAssembly ÷ TypeScript by workload and engine. A line is the range of the processes. */
export function enginesPlot(reports: Report[], canvas: Canvas): Element {
  const workloads = reports[0].measurements.filter(hasWasm).map(({ workload }) => workload);
  const ratiosByEngine = reports.map(({ measurements }) =>
    measurements.flatMap((measurement) =>
      (['hot', 'paced'] as const).flatMap((pace) => {
        const ratio = againstTypeScript(measurement, pace);
        return ratio ? { ...ratio, workload: measurement.workload, panel: PANELS[pace] } : [];
      }),
    ),
  );
  const extremes = [1, ...ratiosByEngine.flat().flatMap(({ low, high }) => [low, high])];
  const marks = ratiosByEngine.flatMap((ratios, i) => {
    const place = { y: 'workload', fx: 'panel', dy: 4.5 * (i - (reports.length - 1) / 2) };
    return [
      Plot.ruleY(ratios, {
        ...place,
        x1: 'low',
        x2: 'high',
        stroke: ENGINE_COLORS[i],
        strokeWidth: 1.5,
      }),
      Plot.dot(ratios, { ...place, x: 'median', fill: ENGINE_COLORS[i], r: 3 }),
    ];
  });
  const colors = Object.fromEntries(
    reports.map((report, i) => [engineName(report), ENGINE_COLORS[i]]),
  );
  return draw('WebAssembly ÷ TypeScript by workload and engine, hot and paced', colors, canvas, {
    height: 110 + 26 * workloads.length,
    marginTop: 28,
    marginLeft: 145,
    marginBottom: 42,
    fx: { label: null, domain: Object.values(PANELS), padding: 0.06 },
    x: { ...logScale(extremes, [1, 2, 3, 5], '×'), label: 'WebAssembly ÷ TypeScript' },
    y: { label: null, domain: workloads, tickSize: 0 },
    marks: [
      Plot.cell(
        workloads.filter((_, i) => i % 2 === 0),
        { x: null, y: Plot.identity, fillOpacity: 0.05, inset: -1 },
      ),
      Plot.ruleX([1]),
      ...marks,
    ],
  });
}

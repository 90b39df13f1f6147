import * as Plot from '@observablehq/plot';
import { HEAP, ORDINARY, TYPESCRIPT } from '../job/workload.js';
import { breakEven, hasWasm, sweptComparisons } from '../report/comparisons.js';
import { count } from '../report/figures.js';
import type { Measurement } from '../report/report.js';
import type { Ratio } from '../report/statistics.js';
import { type Canvas, draw, GOLD, logScale, PURPLE, TEAL } from './frame.js';

interface Point extends Ratio {
  workload: string;
  arrays: string;
  line: string;
  items: number;
  isBreakEven: boolean;
}

const LINE_COLORS: readonly string[] = [PURPLE, GOLD, TEAL];

function pointsOf(sizes: Measurement[]): Point[] {
  // Without WebAssembly, there is only a peer to be compared with.
  return (hasWasm(sizes[0]) ? [HEAP, ORDINARY] : [TYPESCRIPT]).flatMap((arrays) =>
    Object.entries(sweptComparisons(arrays))
      .slice(hasWasm(sizes[0]) ? 0 : -1)
      .flatMap(([line, compare]) => {
        const from = breakEven(sizes, compare);
        return sizes.flatMap((measurement) => {
          const { workload, items } = measurement,
            ratio = compare(measurement);
          return ratio
            ? { ...ratio, workload, arrays, line, items, isBreakEven: items === from }
            : [];
        });
      }),
  );
}

/** Speed against size, in a column for each workload. A ring marks each line's break-even. */
export function sweepPlot(sweeps: Measurement[][], canvas: Canvas): Element {
  const points = sweeps.flatMap(pointsOf),
    lines = Object.keys(sweptComparisons(HEAP));
  const shown = lines.filter((line) => points.some((point) => point.line === line));
  const colors = Object.fromEntries(shown.map((line) => [line, LINE_COLORS[lines.indexOf(line)]]));
  const panel = { fx: 'workload', fy: 'arrays', z: 'line' },
    place = { ...panel, x: 'items', y: 'median' };
  const breakEvens = points.filter(({ isBreakEven }) => isBreakEven);
  return draw('Speed against the size of the batch, with each break-even ringed', colors, canvas, {
    height: 120 + 200 * new Set(points.map(({ arrays }) => arrays)).size,
    marginTop: 28,
    marginLeft: 64,
    marginRight: 30,
    marginBottom: 40,
    fx: { label: null, domain: sweeps.map(([{ workload }]) => workload), padding: 0.12 },
    fy: { label: null, tickRotate: 90, padding: 0.1 },
    x: {
      type: 'log',
      label: 'items in the batch',
      labelAnchor: 'center',
      ticks: 4,
      tickFormat: '~s',
      inset: 6,
    },
    y: {
      ...logScale([1, ...points.flatMap(({ low, high }) => [low, high])], [1, 2, 5], '×'),
      label: 'speed',
    },
    marks: [
      Plot.ruleY([1]),
      Plot.areaY(points, {
        ...panel,
        x: 'items',
        y1: 'low',
        y2: 'high',
        fill: 'line',
        fillOpacity: 0.15,
      }),
      Plot.line(points, { ...place, stroke: 'line' }),
      Plot.dot(breakEvens, { ...place, stroke: 'line', r: 5, strokeWidth: 2 }),
      ...shown.map((line, i) =>
        Plot.text(
          breakEvens.filter((point) => point.line === line),
          {
            ...panel,
            text: ({ items }: Point) => `ahead from ${count(items)}`,
            fill: 'line',
            frameAnchor: 'bottom-right',
            dy: -6 - 15 * (shown.length - 1 - i),
          },
        ),
      ),
    ],
  });
}

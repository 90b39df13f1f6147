import * as Plot from '@observablehq/plot';
import { HEAP, TYPESCRIPT } from '../job/workload.js';
import { firstCalls } from '../report/first-calls.js';
import type { Measurement } from '../report/report.js';
import { type Canvas, draw, logScale, PURPLE, TEAL } from './frame.js';

/** Each back end's first hundred calls, one a frame, in a panel for each workload. */
export function firstCallsPlot(measurements: Measurement[], canvas: Canvas): Element {
  const calls = measurements.flatMap((measurement) =>
    firstCalls(measurement).flatMap(({ name, microseconds }) =>
      microseconds.map((time, i) => ({ workload: measurement.workload, name, call: i + 1, time })),
    ),
  );
  const place = { x: 'call', y: 'time', fx: 'workload' };
  return draw(
    'The time of each of the first hundred calls, one a frame',
    { [HEAP]: PURPLE, [TYPESCRIPT]: TEAL },
    canvas,
    {
      height: 300,
      marginTop: 28,
      marginLeft: 72,
      marginBottom: 40,
      fx: { label: null, domain: measurements.map(({ workload }) => workload), padding: 0.12 },
      x: { label: 'call', domain: [-3, 100], ticks: [1, 25, 50, 75, 100], labelAnchor: 'center' },
      y: {
        ...logScale(
          calls.map(({ time }) => time),
          [1, 3],
        ),
        label: 'µs; lower is faster',
      },
      marks: [
        Plot.line(calls, { ...place, stroke: 'name' }),
        Plot.dot(
          calls.filter(({ call }) => call === 1),
          { ...place, fill: 'name' },
        ),
      ],
    },
  );
}

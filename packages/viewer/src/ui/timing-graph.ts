// Loaded only when the timing is first shown, since Chart.js is larger than all the rest of the viewer.

import {
  Chart,
  LinearScale,
  LineController,
  LineElement,
  PointElement,
  CategoryScale,
} from 'chart.js';
import { FRAMES, STAGE_COLORS, type TimingHistory } from './timing-history.js';

export interface Graph {
  redraw(): void;
  destroy(): void;
}

const GREY: string = '#868d9c';

/** The first history is drawn solid, and the second dashed. */
export function createGraph(canvas: HTMLCanvasElement, histories: TimingHistory[]): Graph {
  Chart.register(CategoryScale, LinearScale, LineController, LineElement, PointElement);
  const lines = histories.flatMap(({ series }, i) =>
    series.map((values, stage) => ({
      values,
      borderColor: STAGE_COLORS[stage],
      borderDash: i === 0 ? [] : [5, 4],
    })),
  );
  const chart = new Chart<'line', (number | null)[]>(canvas, {
    type: 'line',
    data: {
      labels: Array.from({ length: FRAMES }, (_, i) => i),
      datasets: lines.map(({ borderColor, borderDash }) => ({ data: [], borderColor, borderDash })),
    },
    options: {
      locale: 'en',
      animation: false,
      events: [],
      maintainAspectRatio: false,
      spanGaps: true,
      elements: { line: { borderWidth: 1.5 }, point: { radius: 0 } },
      scales: {
        x: { display: false },
        y: {
          min: 0,
          border: { display: false },
          grid: { color: `${GREY}26` },
          ticks: {
            color: GREY,
            maxTicksLimit: 4,
            callback: (ms) => `${Number(Number(ms).toPrecision(3))} ms`,
          },
        },
      },
    },
  });
  return {
    redraw(): void {
      lines.forEach(({ values }, i) => (chart.data.datasets[i].data = [...values]));
      // Scaled to the typical times, since one slow first run would flatten all the rest.
      const highest = Math.max(
        0.05,
        ...histories.flatMap((history) =>
          history.series.map((_, stage) => history.typical(stage) ?? 0),
        ),
      );
      Object.assign(chart.options.scales?.y ?? {}, { max: Number((2 * highest).toPrecision(1)) });
      chart.update();
    },
    destroy: () => chart.destroy(),
  };
}

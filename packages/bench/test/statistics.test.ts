import { expect, it } from 'vitest';
import { breakEven, copyingShare } from '../dist/report/comparisons.js';
import { figure, range } from '../dist/report/figures.js';
import {
  acrossProcesses,
  medianOfReadings,
  speedOf,
  summarize,
} from '../dist/report/statistics.js';
import { measurement, merged } from './support.js';

it('reports the median and quartiles for each item, and the share of copying', () => {
  const job = measurement(10, { 'wasm, heap': [50, 10, 30, 900, 20], 'wasm, ordinary': [40] });
  expect(summarize(job, 'wasm, heap')).toMatchObject({ low: 2, median: 3, high: 5 });
  expect(copyingShare(job)).toBe(0.25);
  expect(
    copyingShare(
      measurement(10, { 'wasm, heap': [3000], 'wasm, ordinary': [4000], 'memory copy': [2] }),
    ),
  ).toBeUndefined();
});

it('takes a ratio within each process, and its spread across them', () => {
  // The second process is slow throughout, which must cancel. Each agrees with itself to 1%.
  const [job] = merged(
    { a: [99, 100, 101], b: [1120] },
    { a: [199, 200, 201], b: [2400] },
    { a: [99, 100, 101], b: [1760] },
  ).measurements;
  expect(summarize(job, 'a')).toMatchObject({ low: 100, median: 100, high: 200 });
  expect(speedOf(summarize(job, 'a'), summarize(job, 'b'))).toMatchObject({
    low: 11.2,
    median: 12,
    high: 17.6,
    isNoise: false,
  });
});

it('calls a ratio noise if the processes disagree on who won', () => {
  const [job] = merged(
    { a: [10], b: [13] },
    { a: [10], b: [12] },
    { a: [10], b: [9] },
  ).measurements;
  expect(speedOf(summarize(job, 'a'), summarize(job, 'b')).isNoise).toBe(true);
});

it('drops the times of a contender that was wrong in any process', () => {
  const [job] = merged(
    { a: [10] },
    { a: { status: 'wrong', roundsNs: [] } },
    { a: [10] },
  ).measurements;
  expect([job.timings[0].status, summarize(job, 'a')]).toEqual(['wrong', undefined]);
});

it.each([
  [[5.912], '5.9'],
  [[5.71, 5.93, 6.08], '5.9 (5.7–6.1)'],
  [[11.2, 12.4, 17.6], '12 (11–18)'],
  [[3.1, 4.4, 6.2], '4 (3–7)'],
  [[104, 138, 141], '140 (100–150)'],
  [[0.931, 0.934, 0.94], '0.93 (0.93–0.94)'],
  [[9.96, 9.97, 9.98], '10 (9–10)'],
  [[9, 14, 30], '14 (9–30)'],
  [[1.3, 1.49, 3.4], '1.5 (1.3–3.4)'],
  [[2, 2, 2], '2.0 (2.0–2.0)'],
  [[0.5, 0.6, 40], '0.6 (0.5–40.0)'],
])('shows %j as %s', (values, text) => {
  const estimate = acrossProcesses(values);
  expect(figure(estimate) + range(estimate)).toBe(text);
});

it('finds a median between the ticks of a coarse clock', () => {
  // Calls of 90 to 110, each read from a start that lies anywhere within a tick of 40.
  const readings = Array.from(
    { length: 21 * 40 },
    (_, i) => 40 * Math.floor((90 + (i % 21) + (i % 40)) / 40),
  );
  expect(new Set(readings)).toEqual(new Set([80, 120]));
  expect(medianOfReadings(readings, 40)).toBeCloseTo(100, -1);
  expect(medianOfReadings([3, 1, 2], 0)).toBe(2);
});

it('leaves the first call out of a paced median, and gives none that the clock cannot show', () => {
  const job = { ...measurement(2, { a: { framesNs: [[9000, 10, 30, 20]] } }), clockStepNs: 0 };
  expect(summarize(job, 'a', 'paced').median).toBe(10);
  expect(summarize({ ...job, clockStepNs: 15 }, 'a', 'paced')).toBeUndefined();
});

it('finds the size from which a contender stays clearly ahead', () => {
  const sweep = (...times) =>
    times.map((time, i) => measurement(2 ** i, { ours: [time], peer: [100] }));
  const compare = (job) => speedOf(summarize(job, 'ours'), summarize(job, 'peer'));
  expect(breakEven(sweep(50, 200, 99, 80, 20), compare)).toBe(8);
  expect(breakEven(sweep(50, 200), compare)).toBeUndefined();
});

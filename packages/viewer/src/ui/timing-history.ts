import { STAGES } from '../scene/stopwatch.js';

export const FRAMES: number = 120;
/** In the order of the stages. They show on both themes, and stages that share one never run together. */
export const STAGE_COLORS: readonly string[] = [
  '#e8a33d',
  '#e86a6a',
  '#3fb68b',
  '#e8a33d',
  '#e86a6a',
  '#3fb68b',
  '#8d93a3',
  '#e878b4',
  '#4aa8e8',
  '#c678dd',
  '#a3a83c',
];

/** A stage's first runs mostly time the compiler and the first touch of memory, so fewer than this give no figure. */
export const LEAST_RUNS: number = 4;

/** One core's milliseconds in each stage, over the last frames in which it worked. */
export class TimingHistory {
  /** For each stage, oldest first; `null` where it had nothing to do. */
  readonly series: (number | null)[][] = STAGES.map(() =>
    Array.from({ length: FRAMES }, () => null),
  );

  /** Whether few runs are all that there will be. */
  isFinal: boolean = false;

  /** Returns whether there was anything to record. */
  record(frame: Float64Array): boolean {
    if (frame.every(Number.isNaN)) return false;
    for (let stage = 0; stage < STAGES.length; stage++) {
      this.series[stage].copyWithin(0, 1)[FRAMES - 1] = Number.isNaN(frame[stage])
        ? null
        : frame[stage];
    }
    return true;
  }

  /**
   * The mean of a stage's latest runs, without the slowest quarter. A median would be as coarse as the browser's clock,
   * which may tick only once a millisecond.
   */
  typical(stage: number): number | undefined {
    const runs = this.series[stage]
      .filter((ms) => ms !== null)
      .slice(-24)
      .sort((a, b) => a - b);
    if (runs.length < LEAST_RUNS) return this.isFinal ? runs.at(0) : undefined;
    const kept = runs.slice(0, Math.ceil(0.75 * runs.length));
    return kept.reduce((sum, ms) => sum + ms) / kept.length;
  }

  clear(): void {
    for (const each of this.series) each.fill(null);
    this.isFinal = false;
  }
}

/** Those of an animation. */
export const POSE_STAGES = ['sample', 'compose', 'world', 'morph', 'skin'] as const;
export const STAGES = [
  'tessellate',
  'move',
  'cull',
  ...POSE_STAGES,
  'transform',
  'light',
  'sort',
] as const;
export type Stage = (typeof STAGES)[number];

/** The milliseconds that one core spent in each stage. */
export class Stopwatch {
  /** In this frame, in the order of {@link STAGES}; NaN for a stage that had nothing to do. */
  readonly frame: Float64Array = new Float64Array(STAGES.length).fill(NaN);
  private startedAt: number = 0;

  clear(): void {
    this.frame.fill(NaN);
  }

  start(): void {
    this.startedAt = performance.now();
  }

  stop(stage: Stage): void {
    const elapsed = performance.now() - this.startedAt,
      index = STAGES.indexOf(stage);
    this.frame[index] = (this.frame[index] || 0) + elapsed;
  }
}

// Gathers each core's times. A scene that stands still does its work once, and cold, so that work is
// repeated until there are runs enough for a steady figure.

import type { Stage } from '../scene/stage.js';
import { Watch } from '../scene/watch.js';
import { LEAST_RUNS, TimingHistory } from './timing-history.js';

/** Repeating waits for this long a pause, so that it never slows a drag. */
const PAUSE_MS: number = 150;
const MOST_REHEARSALS: number = 40;
const REHEARSAL_MS: number = 250;
/** Work that takes longer than this is repeated only once, since that freezes the page, and its figure is its faster run. */
const SLOWEST_RUN_MS: number = 500;

/** As the camera moves, the triangles in view may change by this factor and still count as the same work. */
const SIZE_RATIO: number = 1.25;

export class Timings {
  readonly histories: Record<'wasm' | 'ts', TimingHistory> = {
    wasm: new TimingHistory(),
    ts: new TimingHistory(),
  };
  private readonly workInputs: Watch = new Watch();
  private readonly coreInputs: Watch = new Watch();
  /** The triangles that the histories are for, roughly. */
  private size: number = 0;
  /** Since the work or the core last changed. */
  private runs: number = 0;
  private spentMs: number = 0;
  private isTooSlow: boolean = false;
  private timer: number = 0;

  constructor(
    private readonly stage: Stage,
    private readonly onRehearsed: () => void,
  ) {}

  /** Returns whether the frame had any work to time. */
  afterFrame(): boolean {
    const { state, pipeline, looks } = this.stage,
      { triangleCount } = pipeline;
    if (Math.max(triangleCount, this.size) > SIZE_RATIO * Math.min(triangleCount, this.size))
      this.size = triangleCount;
    // Times for other work would mislead.
    const isNewWork = this.workInputs.changed(
      pipeline.field ?? this.stage.clip ?? state.scene,
      this.size,
      state.inspect.timing,
      looks[0].setUp.shading,
      looks.at(1)?.setUp.shading,
      looks[0].lights.length,
      pipeline.depthOrderOf(this.stage.views[0], 0),
    );
    if (isNewWork) for (const history of Object.values(this.histories)) history.clear();
    if (this.coreInputs.changed(pipeline) || isNewWork) {
      this.runs = this.spentMs = 0;
      this.isTooSlow = false;
    }
    const hasWorked = this.record();
    clearTimeout(this.timer);
    if (!this.isSteady() && !this.stage.isAnimated)
      this.timer = setTimeout(this.rehearse, PAUSE_MS);
    return hasWorked;
  }

  dispose(): void {
    clearTimeout(this.timer);
  }

  private isSteady(): boolean {
    const { runs, spentMs } = this;
    return (
      this.isTooSlow || runs >= MOST_REHEARSALS || (runs >= LEAST_RUNS && spentMs >= REHEARSAL_MS)
    );
  }

  private record(): boolean {
    const { pipelines, workingCount } = this.stage;
    let hasWorked = false;
    for (let i = 0; i < workingCount; i++)
      if (this.histories[pipelines[i].core.backend].record(pipelines[i].stopwatch.frame))
        hasWorked = true;
    return hasWorked;
  }

  private readonly rehearse = (): void => {
    const start = performance.now();
    this.stage.rehearse();
    const elapsed = performance.now() - start;
    this.runs = this.record() ? this.runs + 1 : MOST_REHEARSALS;
    this.spentMs += elapsed;
    this.isTooSlow = elapsed > SLOWEST_RUN_MS;
    if (this.isTooSlow) for (const history of Object.values(this.histories)) history.isFinal = true;
    if (this.isSteady()) this.onRehearsed();
    else this.timer = setTimeout(this.rehearse, 5);
  };
}

// Gathers each core's times. A scene that stands still does its work once, and cold, so that work is
// repeated until there are runs enough for a steady figure.

import { isAnimated, type Stage } from '../scene/stage.js';
import { Watch } from '../scene/watch.js';
import { LEAST_RUNS, TimingHistory } from './timing-history.js';

/** Repeating waits for this long a pause, so that it never slows a drag. */
const PAUSE_MS: number = 150;
const MOST_REHEARSALS: number = 40;
const REHEARSAL_MS: number = 250;
/** Work that takes longer than this is left with no figure, since repeating it would freeze the page. */
const SLOWEST_RUN_MS: number = 500;

export class Timings {
  readonly histories: Record<'wasm' | 'ts', TimingHistory> = {
    wasm: new TimingHistory(),
    ts: new TimingHistory(),
  };
  private readonly workInputs: Watch = new Watch();
  private readonly coreInputs: Watch = new Watch();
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
      size = pipeline.field?.count ?? pipeline.parts[0]?.vertexCount;
    // Times for other work would mislead.
    const isNewWork = this.workInputs.changed(
      state.scene,
      size,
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
    if (!this.isSteady() && !isAnimated(state)) this.timer = setTimeout(this.rehearse, PAUSE_MS);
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
    if (this.isSteady()) this.onRehearsed();
    else this.timer = setTimeout(this.rehearse, 5);
  };
}

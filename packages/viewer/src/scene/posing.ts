import type { Core } from '@eyespace/core-as';
import { PosedModel } from '../formats/animation/posed-model.js';
import type { Skeleton } from '../formats/animation/skeleton.js';
import type { OpenModel } from './open-model.js';
import type { Part } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import { Watch } from './watch.js';

/** An animated model's parts in the current pose, computed by one core in its heap. */
export class Posing {
  /** Rises with every pose. */
  version: number = 0;
  private parts: Part[] = [];
  private readonly posed: PosedModel;
  private readonly partInputs: Watch = new Watch();
  private readonly poseInputs: Watch = new Watch();

  constructor(
    core: Core,
    stopwatch: Stopwatch,
    readonly subject: OpenModel,
  ) {
    this.posed = new PosedModel(core, subject.model, stopwatch);
  }

  /** Of several models that were opened together, the first's. */
  get skeleton(): Skeleton {
    return this.posed.skeletons[0];
  }

  /** `stored` is the subject's parts. The result is the same list for as long as that is. */
  update(stored: Part[], clip: number, seconds: number, epoch: number): Part[] {
    const { posed, subject } = this;
    if (this.partInputs.changed(stored))
      this.parts = stored.map((part, i) =>
        part.binding ? { ...part, mesh: posed.meshes[i] } : part,
      );
    if (this.poseInputs.changed(stored, clip, seconds, epoch)) {
      posed.pose([{ animation: clip, seconds }], subject.isFlipped);
      this.version++;
      for (const part of this.parts) if (part.binding) part.version = this.version;
    }
    return this.parts;
  }

  dispose(): void {
    this.posed.dispose();
  }
}

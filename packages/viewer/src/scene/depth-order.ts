import { type Core, mat4 } from '@eyespace/core-as';
import { isSmallAndConvex } from './convex.js';
import { planRuns, type Run, type SortedPart } from './draw-runs.js';
import { head, type Part } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import type { Transforms } from './transforms.js';
import type { View } from './views.js';
import { Watch } from './watch.js';

const UNIT_VIEWPORT: readonly number[] = [0, 0, 1, 1];
/** Window depth grows away from the eye, where eye space's z shrinks. */
const FLIP_Z: Float32Array = /* @__PURE__ */ mat4.scaling([1, 1, -1]);

/** The triangles of some translucent parts in one view, from the farthest centre to the nearest. */
export class DepthOrder {
  runs: Run[] = [];
  /** Rises whenever the parts' sorted indices are rewritten. */
  version: number = 0;

  private readonly sorted: SortedPart[];
  private readonly centres: Float32Array;
  private readonly order: Uint32Array;
  private readonly owners: Uint32Array;
  private projected: Float32Array | undefined;
  private count: number = 0;
  private readonly shapeInputs: Watch = new Watch();
  private readonly viewInputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
    readonly parts: readonly Part[],
  ) {
    this.sorted = parts.map((part) => ({
      part,
      firstTriangle: 0,
      indices: new Uint32Array(part.mesh.indices.length),
      isConvex: false,
    }));
    const capacity = parts.reduce((sum, { mesh }) => sum + mesh.indices.length / 3, 0);
    this.centres = core.alloc(Float32Array, 3 * capacity);
    this.order = core.alloc(Uint32Array, capacity);
    this.owners = new Uint32Array(capacity);
  }

  update(view: View, { modelView }: Transforms, epoch: number): void {
    // Versions only rise, so their sum changes with any of them.
    const shape = this.parts.reduce((sum, part) => sum + part.version, 0);
    if (!this.viewInputs.changed(shape, view, epoch)) return;

    const { core, stopwatch } = this;
    stopwatch.start();
    if (this.shapeInputs.changed(shape)) this.findCentres();
    const centres = head(this.centres, 3 * this.count),
      order = head(this.order, this.count);
    if (view.isOutside) {
      // It may show the scene warped, so depth there is not linear in the centres.
      this.projected ??= core.alloc(Float32Array, this.centres.length);
      const toClip = mat4.multiply(view.eyeToClip, modelView, []),
        window = head(this.projected, centres.length);
      core.sortByDepth(FLIP_Z, core.projectPoints(toClip, centres, UNIT_VIEWPORT, window), order);
    } else {
      core.sortByDepth(modelView, centres, order);
    }
    this.runs = planRuns(this.sorted, this.owners, order);
    stopwatch.stop('sort');
    this.version++;
  }

  dispose(): void {
    [this.centres, this.order, this.projected].forEach(this.core.free);
  }

  private findCentres(): void {
    const { centres } = this;
    this.count = 0;
    this.sorted.forEach((sorted, owner) => {
      const { mesh, indexCount } = sorted.part,
        { positions, indices } = mesh;
      for (let i = 0, at = 3 * this.count; i < indexCount; i += 3, at += 3) {
        const a = 3 * indices[i],
          b = 3 * indices[i + 1],
          c = 3 * indices[i + 2];
        for (let k = 0; k < 3; k++)
          centres[at + k] = (positions[a + k] + positions[b + k] + positions[c + k]) / 3;
      }
      sorted.firstTriangle = this.count;
      sorted.isConvex = isSmallAndConvex(sorted.part);
      this.count += indexCount / 3;
      this.owners.fill(owner, sorted.firstTriangle, this.count);
    });
  }
}

// A swirl of small gems. The core does the whole of each frame: it moves and turns them, composes their
// matrices, culls, sorts and gathers them, and takes those that are left to eye space.

import { type Core, flatShade, type ItemSelection, type Mesh, vec3 } from '@eyespace/core-as';
import { MergedCopies } from './merged-copies.js';
import { head, type Part, partOf } from './part.js';
import type { Stopwatch } from './stopwatch.js';
import { Swirl } from './swirl.js';
import type { Transforms } from './transforms.js';
import { Watch } from './watch.js';

const GEM_SPHERE: readonly number[] = [0, 0, 0, 1];

export class Field {
  /** The gem, drawn once for each visible instance. */
  readonly instanced: Part & Required<Pick<Part, 'instances'>>;
  /** Which instance each visible one is. */
  readonly visible: ItemSelection;

  private readonly gem: Mesh;
  private readonly swirl: Swirl;
  private readonly models: Float32Array;
  private readonly visibleModels: Float32Array;
  private merged: MergedCopies | undefined;
  private readonly timeInputs: Watch = new Watch();
  private readonly viewInputs: Watch = new Watch();
  private readonly mergedInputs: Watch = new Watch();

  constructor(
    private readonly core: Core,
    private readonly stopwatch: Stopwatch,
    readonly count: number,
  ) {
    const floats = (stride: number): Float32Array => core.alloc(Float32Array, stride * count);
    this.swirl = new Swirl(core, count);
    this.models = floats(16);
    this.visibleModels = floats(16);
    this.visible = { count: 0, indices: core.alloc(Uint32Array, count) };
    this.gem = flatShade(core.sphere({ level: 0, base: 'octahedron' }));
    this.instanced = {
      ...partOf(this.gem),
      instances: { count: 0, modelViews: floats(16), normalMatrices: floats(9), version: 0 },
    };
  }

  /** Returns what to draw: one mesh if `isMerged`, and otherwise instances. */
  update(time: number, transforms: Transforms, epoch: number, isMerged: boolean): Part {
    if (this.timeInputs.changed(time, epoch)) this.move(time);
    if (this.viewInputs.changed(time, epoch, transforms.version, isMerged)) {
      this.cull(transforms, isMerged);
      if (!isMerged) this.toEyeSpace(transforms);
    }
    return isMerged ? this.merge() : this.instanced;
  }

  /** The visible instances as one mesh, for work that needs every vertex, such as lighting on the CPU. */
  merge(): Part {
    this.merged ??= new MergedCopies(this.core, this.gem, this.count);
    if (this.mergedInputs.changed(this.instanced.instances.version)) {
      this.stopwatch.start();
      this.merged.place(head(this.visibleModels, 16 * this.visible.count));
      this.stopwatch.stop('transform');
    }
    return this.merged.part;
  }

  /** A vertex by its number in the whole field, culled or not. */
  vertex(index: number): { position: Float32Array; normal: Float32Array } | undefined {
    const { vertexCount: corners } = this.instanced,
      id = Math.floor(index / corners),
      at = 3 * (index % corners);
    if (id >= this.count) return undefined;
    const model = this.models.subarray(16 * id, 16 * id + 16),
      rotation = this.swirl.rotations.subarray(4 * id, 4 * id + 4);
    return {
      position: vec3.transformMat4(this.gem.positions.subarray(at), model),
      normal: vec3.transformQuat(this.gem.normals.subarray(at), rotation),
    };
  }

  dispose(): void {
    const { modelViews, normalMatrices } = this.instanced.instances;
    [this.models, this.visibleModels, this.visible.indices, modelViews, normalMatrices].forEach(
      this.core.free,
    );
    this.swirl.dispose();
    this.merged?.dispose();
  }

  private move(time: number): void {
    const { core, stopwatch, swirl } = this;
    stopwatch.start();
    swirl.moveTo(time);
    core.composeMatrices(swirl.translations, swirl.rotations, swirl.scales, this.models);
    stopwatch.stop('move');
  }

  private cull({ mvp }: Transforms, isMerged: boolean): void {
    const { core, stopwatch, models, visible } = this,
      { instances } = this.instanced;
    // With the nearest first, the GPU need not shade what they hide. One mesh keeps its vertices' order.
    const order = isMerged ? 'index' : 'nearFirst';
    stopwatch.start();
    core.cullInstances(mvp, models, GEM_SPHERE, { order }, visible);
    core.gather(models, 16, visible, this.visibleModels);
    stopwatch.stop('cull');
    instances.count = visible.count;
    instances.version++;
  }

  private toEyeSpace({ modelView }: Transforms): void {
    const { core, stopwatch } = this,
      { count, modelViews, normalMatrices } = this.instanced.instances,
      used = head(modelViews, 16 * count);
    stopwatch.start();
    core.multiplyMatrices(modelView, head(this.visibleModels, 16 * count), used);
    core.normalMatrices(used, head(normalMatrices, 9 * count));
    stopwatch.stop('transform');
  }
}

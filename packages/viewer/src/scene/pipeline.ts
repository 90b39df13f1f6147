import { bounds, type Core } from '@eyespace/core-as';
import { DEFAULT_STATE } from '../state/schema.js';
import type { ViewerState } from '../state/state.js';
import { boundsOfAll } from '../common/bounds.js';
import type { Sight } from './adaptive.js';
import type { ControlNet } from './control-points.js';
import type { DepthOrder } from './depth-order.js';
import { Field } from './field.js';
import type { Look } from './lighting.js';
import type { OpenModel } from './open-model.js';
import { isCloud, type Part } from './part.js';
import { Posing } from './posing.js';
import { BOX_EXTENT, boxParts, groundPart } from './props.js';
import { Shape } from './shapes.js';
import { Stopwatch } from './stopwatch.js';
import { FIELD_RADIUS } from './swirl.js';
import type { Transforms } from './transforms.js';
import { isTranslucent, Translucency } from './translucency.js';
import { VertexColors } from './vertex-colors.js';
import type { View } from './views.js';
import { Watch } from './watch.js';

/** What a frame is made from. The object is reused. */
export interface FrameInputs {
  state: ViewerState;
  transforms: Transforms;
  /** The scene, if it is a model. */
  subject: OpenModel | undefined;
  /** The height that the scene stands on. */
  floor: number;
  /** The left side's, and the right side's while there is a divider. */
  looks: Look[];
  /** The camera's view, then the outside one if it is on. */
  views: View[];
  /** A new one whenever the camera or the canvas changes. */
  sight: Sight;
  /** The field's clock, in seconds. */
  time: number;
  /** The animation's clock, in seconds. */
  clipTime: number;
  /** Rises to have all work redone although nothing changed. */
  epoch: number;
}

export interface Vertex {
  position: ArrayLike<number>;
  normal: ArrayLike<number>;
  part: Part;
  /** Within the part. */
  index: number;
  color?: Float32Array;
}

const NONE: readonly Part[] = [];

const isOnCpu = ({ setUp }: Look): boolean => setUp.shading === 'gouraud-cpu';

/** All of a frame's work on the CPU, by one core. Each stage runs only if its inputs have changed. */
export class Pipeline {
  readonly stopwatch: Stopwatch = new Stopwatch();
  /** A new list whenever a part comes or goes. */
  parts: Part[] = [];
  field: Field | undefined;
  posing: Posing | undefined;

  private readonly shape: Shape;
  /** For each side of the divider. */
  private readonly colors: Map<Part, VertexColors>[] = [new Map(), new Map()];
  private readonly translucencies: Record<'left' | 'right' | 'outside', Translucency>;
  private subject: OpenModel | undefined;
  private box: Part[] | undefined;
  private ground: readonly Part[] = NONE;
  private readonly groundInputs: Watch = new Watch();
  private readonly partInputs: Watch = new Watch();
  private readonly extentInputs: Watch = new Watch();
  private sphere: { center: ArrayLike<number>; radius: number } = { center: [0, 0, 0], radius: 1 };

  constructor(readonly core: Core) {
    this.shape = new Shape(core, this.stopwatch);
    const [left, right, outside] = [0, 1, 2].map(() => new Translucency(core, this.stopwatch));
    this.translucencies = { left, right, outside };
  }

  get net(): ControlNet | undefined {
    return this.field ? undefined : this.shape.net;
  }

  get triangleCount(): number {
    let count = 0;
    for (const { indexCount, instances } of this.parts)
      count += (indexCount / 3) * (instances?.count ?? 1);
    return count;
  }

  /** While the mesh is adaptive, what `triangleCount` would be with a uniform grid of the same tolerance. */
  uniformTriangleCount(): number | undefined {
    const uniform = this.field ? undefined : this.shape.uniformTriangles();
    return uniform && this.triangleCount - (this.shape.part?.indexCount ?? 0) / 3 + uniform;
  }

  update(inputs: FrameInputs): void {
    this.stopwatch.clear();
    this.updateParts(inputs);
    for (let side = 0; side < 2; side++) {
      const look = inputs.looks.at(side),
        colors = this.colors[side];
      const isWanted = look !== undefined && isOnCpu(look);
      if (colors.size > 0 && !isWanted) this.dropColors(colors);
      for (let i = 0; isWanted && i < this.parts.length; i++) {
        const part = this.parts[i];
        if (!colors.has(part)) colors.set(part, new VertexColors(this.core, this.stopwatch, part));
        colors.get(part)?.update(look, inputs.transforms, inputs.epoch);
      }
    }
    const { looks, views, transforms, epoch } = inputs,
      { parts, translucencies } = this;
    translucencies.left.update(parts, looks[0], views[0], transforms, epoch);
    translucencies.right.update(parts, looks.at(1), views[0], transforms, epoch);
    translucencies.outside.update(parts, looks[0], views.at(1), transforms, epoch);
  }

  depthOrderOf(view: View, side: number): DepthOrder | undefined {
    return this.translucencies[view.isOutside ? 'outside' : side === 0 ? 'left' : 'right'].order;
  }

  colorsOf(side: number, part: Part): VertexColors | undefined {
    return this.colors[side].get(part);
  }

  /** The model's parts as plain meshes, with no instancing. */
  meshes(): Part[] {
    return this.field
      ? [this.field.merge()]
      : this.parts.filter((part) => !this.ground.includes(part));
  }

  /** Everything that light can strike. */
  solids(): Part[] {
    return [...this.meshes(), ...this.ground].filter((part) => !isCloud(part));
  }

  /** A vertex by its number through all parts. */
  vertex(index: number): Vertex | undefined {
    if (index < 0) return undefined;
    if (this.field) {
      const vertex = this.field.vertex(index);
      return vertex && { ...vertex, index, part: this.field.instanced };
    }
    for (const part of this.parts) {
      const at = (array: Float32Array): Float32Array => array.slice(3 * index, 3 * index + 3);
      if (index < part.vertexCount)
        return {
          position: at(part.mesh.positions),
          normal: at(part.mesh.normals),
          color: part.colors && at(part.colors),
          index,
          part,
        };
      index -= part.vertexCount;
    }
    return undefined;
  }

  /** The number that {@link vertex} knows a vertex of {@link meshes} by. */
  vertexNumber(partIndex: number, index: number): number {
    if (!this.field)
      return this.parts.slice(0, partIndex).reduce((sum, part) => sum + part.vertexCount, index);
    const corners = this.field.instanced.vertexCount;
    return this.field.visible.indices[Math.floor(index / corners)] * corners + (index % corners);
  }

  /** A sphere around the scene, in object space. */
  extent(): { center: ArrayLike<number>; radius: number } {
    if (this.posing && this.extentInputs.changed(this.posing, this.posing.version))
      this.sphere = boundsOfAll(this.meshes().map(({ mesh }) => mesh.positions));
    if (this.subject) return this.posing ? this.sphere : this.subject.bounds;
    if (this.box) return BOX_EXTENT;
    const part = this.field ? undefined : this.shape.part;
    if (this.extentInputs.changed(part, part?.version)) {
      const outline = part && this.shape.outline();
      this.sphere = outline ? bounds(outline) : { center: [0, 0, 0], radius: FIELD_RADIUS };
    }
    return this.sphere;
  }

  dispose(): void {
    this.shape.dispose();
    this.field?.dispose();
    this.posing?.dispose();
    for (const { order } of Object.values(this.translucencies)) order?.dispose();
    this.colors.forEach((colors) => this.dropColors(colors));
  }

  private updateParts(inputs: FrameInputs): void {
    const { state, transforms, subject, floor, looks, sight, time, epoch } = inputs;
    const count = state.scene === 'field' ? state.field.count : undefined;
    if (this.field?.count !== count) {
      this.field?.dispose();
      this.field = count === undefined ? undefined : new Field(this.core, this.stopwatch, count);
    }
    this.subject = subject;
    let built: Part | undefined;
    if (this.field) {
      // Lighting on the CPU needs every vertex, and sorting every triangle.
      const { instanced } = this.field,
        isMerged = looks.some((look) => isOnCpu(look) || isTranslucent(look, instanced));
      built = this.field.update(time, transforms, epoch, isMerged);
    } else {
      this.shape.update(state, subject?.net, sight, epoch);
      built = this.shape.part;
    }
    const given = this.subjectParts(inputs);
    const box = (this.box = state.scene === 'box' ? boxParts() : undefined),
      hasGround = state.overlays.ground;
    if (
      this.groundInputs.changed(
        hasGround,
        hasGround && state.transform,
        state.scene,
        state.model.up,
        subject,
      )
    )
      this.ground = hasGround ? [groundPart(this.core, floor, transforms)] : NONE;
    if (!this.partInputs.changed(built, given, box, this.ground)) return;
    this.parts = [...(given ?? []), ...(built ? [built] : []), ...(box ?? []), ...this.ground];
    this.colors.forEach((colors) => this.dropColors(colors));
  }

  private subjectParts({ state, subject, clipTime, epoch }: FrameInputs): Part[] | undefined {
    const animated = subject?.model.rigs && subject;
    if (this.posing?.subject !== animated) {
      this.posing?.dispose();
      this.posing = animated && new Posing(this.core, this.stopwatch, animated);
    }
    const stored = subject?.partsFor(
      (state.scene === 'model' ? state : DEFAULT_STATE).model,
      state.overlays.weights,
    );
    return (stored && this.posing?.update(stored, state.animation.clip, clipTime, epoch)) ?? stored;
  }

  private dropColors(colors: Map<Part, VertexColors>): void {
    colors.forEach((each) => each.dispose());
    colors.clear();
  }
}

import { type Core, vec3 } from '@eyespace/core-as';
import type { Model } from '../formats/model.js';
import type { ViewerState } from '../state/state.js';
import type { Sight } from './adaptive.js';
import { builtInArm } from './arm.js';
import { LearnerShader } from './learner-shader.js';
import { LookCache } from './lighting.js';
import type { OpenModel } from './open-model.js';
import { DARK, type Palette } from './palette.js';
import { type FrameInputs, Pipeline } from './pipeline.js';
import { followPixel, type PixelJourney, type Probe, probeOf } from './pixel-journey.js';
import { FLOOR_Y, PLACEMENTS } from './shapes.js';
import type { PathRay } from './sketch-paths.js';
import { sketchView } from './sketch-view.js';
import type { Sketch } from './sketch.js';
import { type VertexJourney, followVertex } from './vertex-journey.js';
import { Transforms } from './transforms.js';
import { cameraView, outsideView, type View, type Viewport, viewports } from './views.js';
import { Watch } from './watch.js';

/** The canvas, in device pixels. */
export interface Screen {
  width: number;
  height: number;
  pixelRatio: number;
  palette: Palette;
}

/** Everything that follows from a state and a screen. The renderer draws it, and the panels report on it. */
export class Stage implements FrameInputs {
  readonly transforms: Transforms = new Transforms();
  readonly looks: FrameInputs['looks'] = [];
  /** One for each core. The first does the work that is drawn. */
  pipelines: Pipeline[];
  screen: Screen = { width: 1, height: 1, pixelRatio: 1, palette: DARK };
  /** The camera's view, then the outside one if it is on, each with a sketch. */
  views: View[] = [];
  sketches: Sketch[] = [];
  sight: Sight = { transforms: this.transforms, width: 1, height: 1 };
  journey: VertexJourney | undefined;
  probe: Probe | undefined;
  pixelJourney: PixelJourney | undefined;
  /** The path tracer's, through the followed pixel. */
  paths: readonly PathRay[] = [];
  readonly shader: LearnerShader = new LearnerShader();
  /** The last model that was opened, whichever scene is shown. */
  model: OpenModel | undefined;

  time: number = 0;
  clipTime: number = 0;
  epoch: number = 0;

  private readonly lookCaches: LookCache[] = [new LookCache(false), new LookCache(true)];
  private viewports: Viewport[] = [];
  private readonly layoutInputs: Watch = new Watch();
  private readonly viewInputs: Watch = new Watch();
  private readonly sightInputs: Watch = new Watch();
  private readonly sketchInputs: Watch = new Watch();

  constructor(
    cores: Core[],
    public state: ViewerState,
  ) {
    this.pipelines = cores.map((core) => new Pipeline(core));
  }

  get pipeline(): Pipeline {
    return this.pipelines[0];
  }

  /** The other core works too while the timing is shown, so that the graph can compare them. */
  get workingCount(): number {
    return this.state.inspect.timing ? this.pipelines.length : 1;
  }

  /** The model, while it is the scene. */
  get opened(): OpenModel | undefined {
    return this.state.scene === 'model' ? this.model : undefined;
  }

  get subject(): OpenModel | undefined {
    return this.state.scene === 'arm' ? builtInArm() : this.opened;
  }

  /** The chosen animation, if the scene has it. */
  get clip(): Model['animations'][number] | undefined {
    return this.subject?.model.animations[this.state.animation.clip];
  }

  get isPlaying(): boolean {
    return this.state.animation.playing && this.clip !== undefined;
  }

  /** Whether one frame follows another with no change to the state. */
  get isAnimated(): boolean {
    const { scene, field, inspect } = this.state;
    return (
      (scene === 'field' && field.playing) ||
      this.isPlaying ||
      (inspect.timing && inspect.continuous)
    );
  }

  /** The height that the scene stands on, before the user's transform. */
  get floor(): number {
    return this.opened?.floor(this.state.model.up) ?? FLOOR_Y;
  }

  /** The width of the camera's view over its height. */
  get aspect(): number {
    const [, , width, height] = this.viewports[0] ?? [0, 0, 1, 1];
    return width / height;
  }

  update(state: ViewerState, screen: Screen): void {
    const { transforms, looks } = this;
    this.state = state;
    this.screen = screen;
    if (this.layoutInputs.changed(screen, state.outside.on))
      this.viewports = viewports(screen.width, screen.height, state.outside.on);
    const { opened } = this;
    transforms.update(
      state,
      opened?.placement(state.model.up) ?? PLACEMENTS[state.scene],
      this.aspect,
    );
    looks.length = state.compare.on ? 2 : 1;
    for (let side = 0; side < looks.length; side++)
      looks[side] = this.lookCaches[side].get(state, transforms);

    if (this.viewInputs.changed(state, screen, transforms.version, opened)) {
      const [main, outside] = this.viewports;
      this.views = [
        cameraView(main, transforms),
        ...(outside ? [outsideView(outside, state, transforms)] : []),
      ];
    }

    if (this.sightInputs.changed(this.viewports, transforms.version)) {
      const [, , width, height] = this.viewports[0].map((side) => side / screen.pixelRatio);
      this.sight = { transforms, width, height };
    }

    if (this.pipelines.at(1)?.core.backend === state.backend) this.pipelines.reverse();
    if (state.inspect.timing && state.inspect.continuous) this.epoch++;
    this.work();

    const isFollowed = state.inspect.vertex >= 0 || state.inspect.pixel.on,
      fieldTime = isFollowed && state.scene === 'field' && this.time,
      poseTime = (isFollowed || state.overlays.joints) && this.clipTime;
    if (this.sketchInputs.changed(this.views, fieldTime, poseTime)) this.redoJourneys();
  }

  showPaths(paths: readonly PathRay[]): void {
    if (paths.length === 0 && this.paths.length === 0) return;
    this.paths = paths;
    this.redoSketches();
  }

  /** Moves on whichever clocks are running. An animation starts again at its end. */
  advance(seconds: number): void {
    const { scene, field } = this.state,
      duration = this.clip?.duration ?? 0;
    if (scene === 'field' && field.playing) this.time += seconds;
    if (this.isPlaying && duration > 0) this.clipTime = (this.clipTime + seconds) % duration;
  }

  /** Sets the clocks to a state's. */
  seek({ field, animation }: ViewerState): void {
    this.time = field.time;
    this.clipTime = animation.time;
  }

  /** Does the last frame's CPU work again, only to time it. */
  rehearse(): void {
    this.epoch++;
    this.work();
  }

  /** A sphere around the scene. */
  worldExtent(): { center: ArrayLike<number>; radius: number } {
    const { center, radius } = this.pipeline.extent(),
      { model } = this.transforms;
    const stretch = Math.max(...[0, 4, 8].map((column) => vec3.length(model.subarray(column))));
    return { center: vec3.transformMat4(center, model), radius: radius * stretch };
  }

  dispose(): void {
    for (const pipeline of this.pipelines) pipeline.dispose();
  }

  private work(): void {
    for (let i = 0; i < this.workingCount; i++) this.pipelines[i].update(this);
  }

  private redoJourneys(): void {
    const { state, transforms, pipeline, looks } = this,
      [main] = this.viewports,
      vertex = pipeline.vertex(state.inspect.vertex);
    this.journey = vertex && followVertex(pipeline.core, vertex, state, looks[0], transforms, main);
    this.probe = probeOf(state, main);
    this.pixelJourney = this.probe && followPixel(pipeline, this, this.probe, this.screen.palette);
    this.redoSketches();
  }

  private redoSketches(): void {
    this.sketches = this.views.map((view) => sketchView(this, view));
  }
}

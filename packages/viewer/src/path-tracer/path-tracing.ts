import { isAdaptive, shapeOf } from '../scene/shapes.js';
import type { Stage } from '../scene/stage.js';
import { Watch } from '../scene/watch.js';
import { Crew, type Employer } from './crew.js';
import { Film } from './film.js';
import { geometryOf, settingOf } from './from-stage.js';
import type { FromTracer, ToTracer } from './messages.js';

/** The scene must be still for this long, so that a drag shows the quick picture alone. */
const STILL_MS: number = 80;
const MAX_TRIANGLES: number = 2 ** 22;
/** Each worker has its own copy of the scene, so a large one gets fewer of them. */
const TRIANGLES_IN_ALL: number = 2 ** 23;

/** Keeps a path-traced picture for each side that wants one, and starts again whenever the stage changes. */
export class PathTracing implements Employer {
  /** For each side of the divider. Empty while the scene moves. */
  films: (Film | undefined)[] = [];
  isOn: boolean = false;
  failure: string | undefined;
  /** What the workers really run on. */
  backend: 'wasm' | 'ts' | undefined;

  private crew: Crew | undefined;
  private geometry: ToTracer['geometry'];
  private settings: ToTracer['settings'];
  private isPaused: boolean = false;
  private generation: number = 0;
  private rays: number = 0;
  private milliseconds: number = 0;
  private restartTimer: number = 0;
  private showTimer: number = 0;
  private readonly geometryInputs: Watch = new Watch();
  private readonly settingInputs: Watch = new Watch();

  /** `show` asks for a frame. */
  constructor(
    private readonly stage: Stage,
    private readonly show: () => void,
  ) {}

  get samples(): number {
    return this.films.some(Boolean)
      ? Math.min(...this.films.map((film) => film?.samples ?? Infinity))
      : 0;
  }

  get workers(): number {
    return Math.min(
      this.crew?.size ?? 0,
      Math.floor(TRIANGLES_IN_ALL / (this.geometry?.mesh.parts.length ?? 1)),
    );
  }

  /** Of all workers together, shading included. */
  get raysPerSecond(): number {
    return (1000 * this.workers * this.rays) / (this.milliseconds || 1);
  }

  /** In every frame, once the stage is up to date. */
  update(): void {
    const { looks, pipeline, transforms, screen, sight, state, time, clip, clipTime } = this.stage;
    const left = looks[0].setUp.shading === 'path-traced' && looks[0],
      right = looks.at(1)?.setUp.shading === 'path-traced' && looks[1];
    if (!left && !right) return this.isOn ? this.stop() : undefined;
    // The field's mesh holds only the instances that are in view, and an adaptive one is cut for the view.
    const shape = shapeOf(state.scene),
      moment =
        state.scene === 'field' ? `${time} ${transforms.version}` : isAdaptive(state) && sight;
    const isReshaped = this.geometryInputs.changed(
      pipeline.parts,
      state.scene,
      shape !== 'cube' && shape !== 'arm' && state[shape],
      state.transform,
      moment,
      clip,
      clip && clipTime,
    );
    const isRelit = this.settingInputs.changed(
      left,
      right,
      transforms.version,
      screen,
      state.backFaces,
    );
    if (isReshaped) this.geometry = undefined;
    if (!isReshaped && !isRelit && this.isOn) return;
    this.isOn = true;
    this.discard();
    this.restartTimer = setTimeout(() => this.restart(), STILL_MS);
  }

  /** A picture that nobody sees is not worth the power. */
  setPaused(isPaused: boolean): void {
    if (isPaused === this.isPaused) return;
    this.isPaused = isPaused;
    this.crew?.dispatch();
  }

  stop(): void {
    this.discard();
    clearTimeout(this.showTimer);
    this.crew?.dismiss();
    this.crew = this.geometry = undefined;
    this.isOn = false;
    this.showTimer = 0;
  }

  nextWork(worker: number): Required<ToTracer> | undefined {
    const { films, geometry, settings, generation } = this;
    const passes = films.map((film) => film?.passesGiven ?? Infinity),
      side = passes.indexOf(Math.min(...passes)),
      film = films[side];
    if (
      this.isPaused ||
      !geometry ||
      !settings ||
      !film ||
      passes[side] === Infinity ||
      worker >= this.workers
    )
      return undefined;
    return { task: { ...film.nextTask(), side, generation }, geometry, settings };
  }

  onResult({ task, radiance, rays, milliseconds, backend }: FromTracer): void {
    if (task.generation !== this.generation) return;
    this.films[task.side]?.add(task, radiance);
    this.rays += rays;
    this.milliseconds += milliseconds;
    this.backend = backend;
    // Less often as the picture settles, since a frame takes time from the workers.
    this.showTimer ||= setTimeout(
      () => {
        this.showTimer = 0;
        this.show();
      },
      Math.min(150 + 50 * task.sample, 1000),
    );
  }

  onFailure(message: string): void {
    this.discard();
    this.crew?.dismiss();
    this.crew = undefined;
    this.failure = message;
    this.show();
  }

  private discard(): void {
    clearTimeout(this.restartTimer);
    this.generation++;
    this.films = [];
    this.rays = this.milliseconds = 0;
    this.failure = undefined;
  }

  private restart(): void {
    const { stage } = this,
      { pipeline, looks } = stage,
      parts = pipeline.solids();
    const triangles = parts.reduce((sum, part) => sum + part.indexCount / 3, 0);
    if (triangles > MAX_TRIANGLES)
      return this.onFailure(
        `the scene has more than ${MAX_TRIANGLES.toLocaleString('en')} triangles`,
      );
    if (triangles === 0) return this.onFailure('the scene has no triangles');
    this.geometry ??= {
      backend: pipeline.core.backend,
      mesh: geometryOf(pipeline.core, parts, stage.transforms),
    };
    this.settings = looks.map((look) =>
      look.setUp.shading === 'path-traced' ? settingOf(stage, parts, look) : undefined,
    );
    this.films = this.settings.map((setting) => setting && new Film(setting.width, setting.height));
    (this.crew ??= new Crew(this)).dispatch();
  }
}

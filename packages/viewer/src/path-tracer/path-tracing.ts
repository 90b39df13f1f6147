import type { Look } from '../scene/lighting.js';
import { isAdaptive, settingsOf } from '../scene/shapes.js';
import type { Stage } from '../scene/stage.js';
import { Watch } from '../scene/watch.js';
import { Crew, type Employer, type Work } from './crew.js';
import { type Errand, Exposure } from './exposure.js';
import type { Film } from './film.js';
import { geometryOf, settingOf } from './from-stage.js';
import type { FromTracer, ToTracer } from './messages.js';

/** The scene must be still for this long, so that a drag shows the quick picture alone. */
const STILL_MS: number = 80;
const SHOWN_PATHS: number = 4;
const MAX_TRIANGLES: number = 2 ** 22;
/** Each worker has its own copy of the scene, so a large one gets fewer of them. */
const TRIANGLES_IN_ALL: number = 2 ** 23;

/** Keeps a path-traced picture for each side that wants one, and starts again whenever the stage changes. */
export class PathTracing implements Employer {
  isOn: boolean = false;
  failure: string | undefined;
  /** What the workers really run on. */
  backend: 'wasm' | 'ts' | undefined;

  /** For each side of the divider. Empty while the scene moves. */
  private exposures: (Exposure | undefined)[] = [];
  /** The request for the followed pixel's paths, until a worker takes it. */
  private pathsErrand: Errand | undefined;
  private crew: Crew | undefined;
  private geometry: ToTracer['geometry'];
  private settings: ToTracer['settings'];
  private isPaused: boolean = false;
  private generation: number = 0;
  private rays: number = 0;
  private milliseconds: number = 0;
  private drawnVersion: number = 0;
  private restartTimer: number = 0;
  private showTimer: number = 0;
  private readonly geometryInputs: Watch = new Watch();
  private readonly settingInputs: Watch = new Watch();
  private readonly pathInputs: Watch = new Watch();

  /** `show` asks for a frame. */
  constructor(
    private readonly stage: Stage,
    private readonly show: () => void,
    private readonly showProgress: (hasNewPixels: boolean) => void,
  ) {}

  get samples(): number {
    const least = Math.min(...this.exposures.map((each) => each?.films[1].samples ?? Infinity));
    return least < Infinity ? least : 0;
  }

  /** For each side of the divider, from the lowest layer up. */
  get films(): (readonly Film[] | undefined)[] {
    return this.exposures.map((each) => each?.films);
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

  private get filmVersion(): number {
    return this.films.flat().reduce((sum, film) => sum + (film?.version ?? 0), 0);
  }

  /** In every frame, once the stage is up to date. */
  update(): void {
    const { looks, pipeline, transforms, screen, sight, state, time, clip, clipTime } = this.stage;
    const left = looks[0].setUp.shading === 'path-traced' && looks[0],
      right = looks.at(1)?.setUp.shading === 'path-traced' && looks[1];
    if (!left && !right) return this.isOn ? this.stop() : undefined;
    // The field's mesh holds only the instances that are in view, and an adaptive one is cut for the view.
    const moment =
      state.scene === 'field' ? `${time} ${transforms.version}` : isAdaptive(state) && sight;
    const isReshaped = this.geometryInputs.changed(
      pipeline.parts,
      state.scene,
      settingsOf(state),
      state.transform,
      moment,
      clip ? `${state.animation.clip} ${clipTime}` : undefined,
      state.overlays.checker,
    );
    const isRelit = this.settingInputs.changed(
      left && lightIn(left),
      right && lightIn(right),
      transforms.version,
      screen,
      state.backFaces,
    );
    if (isReshaped) this.geometry = undefined;
    if (!isReshaped && !isRelit && this.isOn) return this.follow();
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

  nextWork(worker: number): Work | undefined {
    const { geometry, settings } = this;
    if (this.isPaused || !geometry || !settings || worker >= this.workers) return undefined;
    const errand = this.nextErrand();
    return errand && { ...errand, geometry, settings };
  }

  onFailure(message: string): void {
    this.discard();
    this.crew?.dismiss();
    this.crew = undefined;
    this.failure = message;
    this.show();
  }

  private nextErrand(): Errand | undefined {
    const { exposures, pathsErrand } = this;
    this.pathsErrand = undefined;
    const urgent = pathsErrand ?? exposures[0]?.nextDenoising() ?? exposures[1]?.nextDenoising();
    if (urgent) return urgent;
    const turns = exposures.map((each) => each?.turn ?? Infinity),
      soonest = Math.min(...turns);
    return soonest < Infinity ? exposures[turns.indexOf(soonest)]?.nextTracing() : undefined;
  }

  private onProgress({ trace }: FromTracer): void {
    if (!trace) return this.report();
    this.rays += trace.rays;
    this.milliseconds += trace.milliseconds;
    this.backend = trace.backend;
    // Less often as the picture settles, since a frame takes time from the workers.
    this.showTimer ||= setTimeout(
      () => {
        this.showTimer = 0;
        this.report();
      },
      Math.min(250 + 100 * this.samples, 1000),
    );
  }

  private report(): void {
    const { filmVersion, drawnVersion } = this;
    this.drawnVersion = filmVersion;
    this.showProgress(filmVersion !== drawnVersion);
  }

  private discard(): void {
    clearTimeout(this.restartTimer);
    this.generation++;
    this.exposures = [];
    this.pathsErrand = undefined;
    this.stage.showPaths([]);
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
    const { generation } = this,
      [, , width, height] = stage.views[0].viewport.map(
        (side) => side / Math.max(stage.screen.pixelRatio, 1),
      ),
      onProgress = (result: FromTracer): void => {
        if (generation === this.generation) this.onProgress(result);
      };
    this.exposures = this.settings.map(
      (setting, side) => setting && new Exposure(side, width, height, onProgress),
    );
    this.crew ??= new Crew(this);
    this.follow();
  }

  /** Takes up the changes that need no new start: the divider, the denoiser and the followed pixel. */
  private follow(): void {
    const { exposures, stage } = this,
      { looks, state, probe } = stage,
      edges = [0, looks.length > 1 ? state.compare.split : 1, 1];
    exposures.forEach((exposure, side) => {
      for (const film of exposure?.films ?? []) {
        film.setVisible(edges[side], edges[side + 1]);
        film.setDenoising(looks[side].setUp.denoise);
      }
    });
    this.drawnVersion = this.filmVersion;
    if (this.pathInputs.changed(exposures, probe?.x, probe?.y, probe?.side)) this.askForPaths();
    this.crew?.dispatch();
  }

  private askForPaths(): void {
    const { stage, generation } = this,
      { probe } = stage;
    stage.showPaths([]);
    this.pathsErrand = undefined;
    if (!probe || !this.exposures[probe.side]) return;
    const { x, y, side } = probe,
      [, , pictureWidth, pictureHeight] = stage.views[0].viewport,
      tile = { x, y, width: 1, height: 1, pictureWidth, pictureHeight };
    this.pathsErrand = {
      task: { kind: 'paths', side, tile, count: SHOWN_PATHS },
      onDone: ({ paths = [] }) => {
        const now = stage.probe;
        if (generation !== this.generation || now?.x !== x || now.y !== y || now.side !== side)
          return;
        stage.showPaths(paths);
        this.show();
      },
    };
  }
}

/** All that the light depends on, which the denoiser's switch is no part of. */
function lightIn(look: Look): string {
  return JSON.stringify(look, (key, value: unknown) => (key === 'denoise' ? undefined : value));
}

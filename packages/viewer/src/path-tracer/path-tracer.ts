// Lₒ = Lₑ + ∫ f·Lᵢ·(ω·n) dω, by following paths from the camera. All paths of a batch take each step
// together, so that the core casts their rays in one call.

import type { Core } from '@eyespace/core-as';
import type { PathRay } from '../scene/sketch-paths.js';
import { RayBatch } from './ray-batch.js';
import { Choice, Sampler } from './sampler.js';
import { SAMPLE_FLOATS, SHARP, SOFT, softLight, SQUARE, type Tile } from './samples.js';
import { Scatterer, type Step } from './scatterer.js';
import type { Geometry, Setting } from './scene.js';
import { Vector, vectorOf } from './vector.js';
import { Visibility } from './visibility.js';

/** Paths in a batch. */
const CAPACITY: number = 2048;
const MOST_LAMPS: number = 8;
const WHOLE: Vector = vectorOf([1, 1, 1]);

export class PathTracer {
  private readonly sampler: Sampler = new Sampler(CAPACITY);
  private readonly visibility: Visibility;
  private readonly batches: RayBatch[];
  private readonly toLamps: RayBatch;
  private readonly toEmitters: RayBatch;
  private readonly from: Vector = new Vector();
  private readonly to: Vector = new Vector();
  private geometry: Geometry | undefined;
  /** Kept for each setting, since the two sides of the divider take turns. */
  private scatterers: WeakMap<Setting, Scatterer> = new WeakMap();

  constructor(core: Core) {
    this.visibility = new Visibility(core, this.sampler, MOST_LAMPS * CAPACITY);
    this.batches = [new RayBatch(core, CAPACITY), new RayBatch(core, CAPACITY)];
    this.toLamps = new RayBatch(core, MOST_LAMPS * CAPACITY);
    this.toEmitters = new RayBatch(core, CAPACITY);
  }

  get rayCount(): number {
    return this.visibility.rayCount;
  }

  setGeometry(geometry: Geometry): void {
    this.visibility.setGeometry((this.geometry = geometry));
    this.scatterers = new WeakMap();
  }

  /** One sample for each pixel of a tile, laid out as samples.ts says. `log` is given every ray that is cast. */
  trace(setting: Setting, tile: Tile, sample: number, log?: PathRay[]): Float32Array<ArrayBuffer> {
    if (!this.geometry) throw new Error('trace: there is no geometry yet');
    const scatterer =
      this.scatterers.get(setting) ?? new Scatterer(this.geometry, setting, this.sampler, CAPACITY);
    this.scatterers.set(setting, scatterer);
    const count = tile.width * tile.height,
      samples = new Float32Array(SAMPLE_FLOATS * count);
    for (let done = 0; done < count; done += CAPACITY) {
      this.aim(setting, tile, done, Math.min(CAPACITY, count - done), sample);
      this.follow(setting, scatterer, samples.subarray(SAMPLE_FLOATS * done), log);
    }
    for (let at = 0; at < samples.length; at += SAMPLE_FLOATS) {
      const light =
        softLight(samples, at, 1) + softLight(samples, at + 1, 1) + softLight(samples, at + 2, 1);
      samples[at + SQUARE] = light * light;
      // One overflow must not spoil a pixel for good, nor spread through the denoiser.
      if (!Number.isFinite(samples[at + SQUARE])) samples.fill(0, at, at + SAMPLE_FLOATS);
    }
    return samples;
  }

  /** From the near plane to the far one, through some point of each pixel. */
  private aim(
    { clipToWorld }: Setting,
    { x: left, y: bottom, width, pictureWidth, pictureHeight }: Tile,
    first: number,
    count: number,
    sample: number,
  ): void {
    const { sampler, from, to } = this,
      [rays] = this.batches,
      matrix = Float64Array.from(clipToWorld);
    rays.count = 0;
    for (let path = 0; path < count; path++) {
      const column = left + ((first + path) % width),
        row = bottom + Math.floor((first + path) / width);
      sampler.seed(path, row * pictureWidth + column, sample);
      sampler.pair(path, Choice.InPixel, 0);
      const x = (2 * (column + sampler.u)) / pictureWidth - 1,
        y = (2 * (row + sampler.v)) / pictureHeight - 1;
      from.set(x, y, -1).project(matrix);
      const far = to.set(x, y, 1).project(matrix).addScaled(from, -1).normalize();
      rays.add(path, from, to, far, WHOLE);
    }
  }

  private follow(
    setting: Setting,
    scatterer: Scatterer,
    samples: Float32Array,
    log: PathRay[] | undefined,
  ): void {
    const { visibility, toLamps, toEmitters } = this;
    let [rays, next] = this.batches;
    for (let depth = 0; rays.count > 0; depth++, [rays, next] = [next, rays]) {
      next.count = toLamps.count = toEmitters.count = 0;
      const side = depth === 0 && setting.isCulled ? 'front' : 'both',
        hits = visibility.nearest(rays, setting, side),
        step: Step = { depth, samples, toLamps, toEmitters, next };
      for (let i = 0; log && i < rays.count; i++)
        log.push(rays.describe(i, 'path', hits.triangles[i] < 0 ? Infinity : hits.distances[i]));
      scatterer.scatter(rays, hits, step);
      this.gather(toLamps, setting, samples, depth === 0 ? SHARP : SOFT, log);
      this.gather(toEmitters, setting, samples, SOFT, log);
    }
  }

  /** Adds the light of each shadow ray that is clear. */
  private gather(
    shadows: RayBatch,
    setting: Setting,
    samples: Float32Array,
    channel: number,
    log: PathRay[] | undefined,
  ): void {
    const { count, paths, weights, far } = shadows;
    if (count === 0) return;
    const blocked = this.visibility.blocked(shadows, setting);
    for (let i = 0; i < count; i++) {
      const at = SAMPLE_FLOATS * paths[i] + channel,
        share = 1 - blocked[i];
      samples[at] += share * weights[3 * i];
      samples[at + 1] += share * weights[3 * i + 1];
      samples[at + 2] += share * weights[3 * i + 2];
    }
    for (let i = 0; log && i < count; i++)
      log.push(shadows.describe(i, blocked[i] ? 'blocked' : 'lit', far[i]));
  }
}

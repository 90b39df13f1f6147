// Lₒ = Lₑ + ∫ f·Lᵢ·(ω·n) dω, by following paths from the camera. All paths of a batch take each step
// together, so that the core casts their rays in one call.

import type { Core } from '@eyespace/core-as';
import { Random } from './random.js';
import { RayBatch } from './ray-batch.js';
import { Scatterer } from './scatterer.js';
import type { Geometry, Setting } from './scene.js';
import { Vector, vectorOf } from './vector.js';
import { Visibility } from './visibility.js';

/** Paths in a batch. */
const CAPACITY: number = 2048;
/** For each of eight lamps, and for one emitter. */
const SHADOW_RAYS: number = 9;

export class PathTracer {
  private readonly random: Random = new Random(CAPACITY);
  private readonly visibility: Visibility;
  private readonly batches: RayBatch[];
  private readonly shadows: RayBatch;
  private geometry: Geometry | undefined;
  /** Kept for each setting, since the two sides of the divider take turns. */
  private scatterers: WeakMap<Setting, Scatterer> = new WeakMap();

  constructor(core: Core) {
    this.visibility = new Visibility(core, this.random, SHADOW_RAYS * CAPACITY);
    this.batches = [new RayBatch(core, CAPACITY), new RayBatch(core, CAPACITY)];
    this.shadows = new RayBatch(core, SHADOW_RAYS * CAPACITY);
  }

  get rayCount(): number {
    return this.visibility.rayCount;
  }

  setGeometry(geometry: Geometry): void {
    this.visibility.setGeometry((this.geometry = geometry));
    this.scatterers = new WeakMap();
  }

  /** One sample of RGB radiance for each of `count` pixels, which are numbered in rows from the bottom left. `sample` is the seed. */
  trace(
    setting: Setting,
    firstPixel: number,
    count: number,
    sample: number,
  ): Float32Array<ArrayBuffer> {
    if (!this.geometry) throw new Error('trace: there is no geometry yet');
    const scatterer =
      this.scatterers.get(setting) ?? new Scatterer(this.geometry, setting, this.random, CAPACITY);
    this.scatterers.set(setting, scatterer);
    const radiance = new Float32Array(3 * count);
    for (let done = 0; done < count; done += CAPACITY) {
      this.aim(setting, firstPixel + done, Math.min(CAPACITY, count - done), sample);
      this.follow(setting, scatterer, radiance.subarray(3 * done));
    }
    return radiance;
  }

  /** From the near plane to the far one, through a random point of each pixel. */
  private aim(
    { clipToWorld: m, width, height }: Setting,
    firstPixel: number,
    count: number,
    sample: number,
  ): void {
    const { random } = this,
      [rays] = this.batches,
      from = new Vector(),
      to = new Vector(),
      whole = vectorOf([1, 1, 1]);
    const unproject = (x: number, y: number, z: number, point: Vector): Vector =>
      point
        .set(
          m[0] * x + m[4] * y + m[8] * z + m[12],
          m[1] * x + m[5] * y + m[9] * z + m[13],
          m[2] * x + m[6] * y + m[10] * z + m[14],
        )
        .scale(1 / (m[3] * x + m[7] * y + m[11] * z + m[15]));
    rays.count = 0;
    for (let path = 0, pixel = firstPixel; path < count; path++, pixel++) {
      random.seed(path, pixel, sample);
      const x = (2 * ((pixel % width) + random.next(path))) / width - 1,
        y = (2 * (Math.floor(pixel / width) + random.next(path))) / height - 1;
      const far = unproject(x, y, 1, to)
        .addScaled(unproject(x, y, -1, from), -1)
        .normalize();
      rays.add(path, from, to, far, whole);
    }
  }

  private follow(setting: Setting, scatterer: Scatterer, radiance: Float32Array): void {
    const { visibility, shadows } = this;
    let [rays, next] = this.batches;
    for (let depth = 0; rays.count > 0; depth++, [rays, next] = [next, rays]) {
      next.count = shadows.count = 0;
      scatterer.scatter(
        rays,
        visibility.nearest(rays, setting, depth === 0 && setting.isCulled ? 'front' : 'both'),
        depth,
        radiance,
        shadows,
        next,
      );
      const blocked = visibility.blocked(shadows, setting);
      for (let i = 0; i < shadows.count; i++)
        for (let k = 0; k < 3 && !blocked[i]; k++)
          radiance[3 * shadows.paths[i] + k] += shadows.weights[3 * i + k];
    }
  }
}

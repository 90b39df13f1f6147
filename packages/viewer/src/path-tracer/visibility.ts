import type { Bvh, Core, Hits, RaySide } from '@eyespace/core-as';
import { Paint } from './paint.js';
import { allocHits, firstHits, type RayBatch } from './ray-batch.js';
import type { Sampler } from './sampler.js';
import type { Geometry, Setting } from './scene.js';
import { Triangle } from './triangle.js';
import { Vector } from './vector.js';

/** A ray that has passed through this many surfaces stops at the next. */
const MOST_LAYERS: number = 16;

/** What rays meet. One passes through a translucent surface by chance, so on average it is dimmed by the opacity. */
export class Visibility {
  /** All that were cast, for the rate. */
  rayCount: number = 0;
  private bvh: Bvh | undefined;
  private triangle: Triangle | undefined;
  private paint: Paint | undefined;
  private readonly hits: Hits;
  private readonly laterHits: Hits;
  private readonly flags: Uint8Array;
  private readonly direction: Vector = new Vector();

  constructor(
    private readonly core: Core,
    private readonly sampler: Sampler,
    capacity: number,
  ) {
    this.hits = allocHits(core, capacity);
    this.laterHits = allocHits(core, capacity);
    this.flags = core.alloc(Uint8Array, capacity);
  }

  setGeometry(geometry: Geometry): void {
    this.core.free(this.bvh);
    this.bvh = this.core.buildBvh(geometry.positions, geometry.indices);
    this.triangle = new Triangle(geometry);
    this.paint = new Paint(geometry);
  }

  /** Valid until the next call. A shadow ray runs against its light, so it is the light's side of a surface that counts. */
  nearest(batch: RayBatch, { surfaces }: Setting, side: RaySide, isShadow: boolean = false): Hits {
    const { core, triangle } = this,
      bvh = this.bvh as Bvh,
      rays = batch.rays(side),
      hits = core.intersectRays(bvh, rays, firstHits(this.hits, batch.count));
    this.rayCount += batch.count;
    for (let layer = 0; triangle && layer < MOST_LAYERS && hasTranslucency(surfaces); layer++) {
      let passing = 0;
      for (let i = 0; i < batch.count; i++) {
        let passes = hits.triangles[i] >= 0 && batch.near[i] < Infinity;
        if (passes) {
          triangle.moveTo(
            hits.triangles[i],
            hits.barycentrics[2 * i],
            hits.barycentrics[2 * i + 1],
          );
          const isBack = triangle.normal.dot(this.direction.load(batch.directions, i)) > 0,
            surface = surfaces[triangle.part][isBack === isShadow ? 0 : 1];
          passes =
            this.sampler.next(batch.paths[i]) >= (this.paint as Paint).opacity(triangle, surface);
        }
        // A ray that starts at infinity costs nothing.
        batch.near[i] = passes ? hits.distances[i] * (1 + 1e-6) + triangle.clearance : Infinity;
        if (passes) passing++;
      }
      if (passing === 0) break;
      this.rayCount += passing;
      const later = core.intersectRays(bvh, rays, firstHits(this.laterHits, batch.count));
      for (let i = 0; i < batch.count; i++) {
        if (batch.near[i] === Infinity) continue;
        hits.distances[i] = later.distances[i];
        hits.triangles[i] = later.triangles[i];
        for (let k = 2 * i; k < 2 * i + 2; k++) hits.barycentrics[k] = later.barycentrics[k];
      }
    }
    return hits;
  }

  /** 1 for each ray that is stopped. It spoils the result of {@link nearest}. */
  blocked(batch: RayBatch, setting: Setting): Uint8Array {
    const flags = this.flags.subarray(0, batch.count);
    if (hasTranslucency(setting.surfaces)) {
      this.nearest(batch, setting, 'both', true).triangles.forEach(
        (struck, i) => (flags[i] = struck < 0 ? 0 : 1),
      );
      return flags;
    }
    this.rayCount += batch.count;
    return this.core.occludedRays(this.bvh as Bvh, batch.rays(), flags);
  }
}

function hasTranslucency(surfaces: Setting['surfaces']): boolean {
  return surfaces.some((sides) => sides.some(({ opacity, hasHoles }) => opacity < 1 || hasHoles));
}

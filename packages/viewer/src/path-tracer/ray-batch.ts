import type { Core, Hits, Rays, RaySide } from '@eyespace/core-as';
import type { PathRay } from '../scene/sketch-paths.js';
import type { Vector } from './vector.js';

export function allocHits(core: Core, capacity: number): Hits {
  return {
    distances: core.alloc(Float32Array, capacity),
    triangles: core.alloc(Int32Array, capacity),
    barycentrics: core.alloc(Float32Array, 2 * capacity),
  };
}

export function firstHits({ distances, triangles, barycentrics }: Hits, count: number): Hits {
  return {
    distances: distances.subarray(0, count),
    triangles: triangles.subarray(0, count),
    barycentrics: barycentrics.subarray(0, 2 * count),
  };
}

/** Rays that wait to be cast together, in the core's heap. */
export class RayBatch {
  count: number = 0;
  readonly origins: Float32Array;
  readonly directions: Float32Array;
  readonly near: Float32Array;
  readonly far: Float32Array;
  /** The path that each belongs to. */
  readonly paths: Int32Array;
  /** RGB: the share of a path's light that reaches the camera, or the light that a shadow ray brings if it is clear. */
  readonly weights: Float32Array;

  constructor(core: Core, capacity: number) {
    [this.origins, this.directions, this.near, this.far] = [3, 3, 1, 1].map((stride) =>
      core.alloc(Float32Array, stride * capacity),
    );
    this.paths = new Int32Array(capacity);
    this.weights = new Float32Array(3 * capacity);
  }

  add(path: number, origin: Vector, direction: Vector, far: number, weight: Vector): void {
    const i = this.count++;
    origin.store(this.origins, i);
    direction.store(this.directions, i);
    weight.store(this.weights, i);
    this.near[i] = 0;
    this.far[i] = far;
    this.paths[i] = path;
  }

  describe(i: number, kind: PathRay['kind'], length: number): PathRay {
    const [origin, direction] = [this.origins, this.directions].map((array) => [
      ...array.subarray(3 * i, 3 * i + 3),
    ]);
    return { kind, origin, direction, length };
  }

  rays(side?: RaySide): Rays {
    const { count } = this;
    return {
      origins: this.origins.subarray(0, 3 * count),
      directions: this.directions.subarray(0, 3 * count),
      near: this.near.subarray(0, count),
      far: this.far.subarray(0, count),
      side,
    };
  }
}

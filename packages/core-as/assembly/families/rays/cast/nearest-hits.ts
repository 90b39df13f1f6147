// Each ray enters the nearest box first, and after a hit forgets the boxes beyond it.

import { Goal, Shared } from '../../../../../math-ts/src/families/rays/layout';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Ray } from './ray';
import { RayBatch } from './ray-batch';
import { screenTriangles } from './screen-triangles';
import { Slabs, SLACK } from './slabs';
import { Rays, traverse } from './traverse';

export function nearestHit(tree: usize, shared: usize, mask: i32): i32 {
  const ray = Rays.world;
  if (RayBatch.aimOne(ray, shared, mask)) traverse(tree, Goal.Nearest, RayBatch.side(shared));
  Hit.store(ray, shared + 4 * Shared.Distance, shared + 4 * Shared.WeightB);
  store<f32>(shared, f32(ray.instance), 4 * Shared.Instance);
  return ray.triangle;
}

export function nearestHits(
  tree: usize,
  shared: usize,
  origins: usize,
  directions: usize,
  near: usize,
  far: usize,
  masks: usize,
  count: u32,
  distances: usize,
  triangles: usize,
  barycentrics: usize,
  instances: usize,
): void {
  const side = RayBatch.side(shared);
  RayBatch.begin(shared, origins, directions, near, far, masks);
  RayBatch.beginWalks(tree, count);
  while (!Walks.areOver) {
    RayBatch.advance(tree, Goal.Nearest);
    testBoxes();
    testTriangles(side);
    storeHits(distances, triangles, barycentrics, instances);
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const ray = load<Ray>(place),
      entries = Slabs.entries(ray);
    ray.pushNearestLast(
      entries,
      v128.or(f32x4.gt(entries, Slabs.exits(ray)), ray.isMaskedOut(ray.mask)),
    );
  }
}

function testTriangles(side: f64): void {
  for (let place = AT_LEAVES, end = screenTriangles(); place < end; place += 4) {
    const ray = load<Ray>(place);
    for (let lanes = ray.candidates; lanes; lanes &= lanes - 1) {
      if (!confirmHit(ray, ctz(lanes), side)) continue;
      ray.shortenTo(ray.far);
      ray.dropBeyond(ray.end * (1 + SLACK));
    }
  }
}

function storeHits(
  distances: usize,
  triangles: usize,
  barycentrics: usize,
  instances: usize,
): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const ray = load<Ray>(place),
      i = ray.number;
    Hit.store(ray, distances + 4 * i, barycentrics + 8 * i);
    store<i32>(triangles + 4 * i, ray.triangle);
    if (instances) store<i32>(instances + 4 * i, ray.instance);
  }
}

class Hit {
  @inline static store(ray: Ray, distance: usize, weights: usize): void {
    // Chosen as bits, since V8 would branch to choose between floats.
    const miss = reinterpret<i32>(f32(Infinity));
    store<i32>(distance, select(miss, reinterpret<i32>(ray.far), ray.triangle < 0));
    store<f32>(weights, ray.weightB);
    store<f32>(weights, ray.weightC, 4);
  }
}

// Each ray enters the nearest box first, and after a hit forgets the boxes beyond it.

import { Shared } from '../../../../../math-ts/src/families/rays/layout';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, popStacks, Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Ray, startRays } from './ray';
import { screenTriangles } from './screen-triangles';
import { Slabs, SLACK } from './slabs';

export function nearestHits(
  tree: usize,
  shared: usize,
  origins: usize,
  directions: usize,
  near: usize,
  far: usize,
  count: u32,
  distances: usize,
  triangles: usize,
  barycentrics: usize,
): void {
  Walks.begin(tree, count);
  while (!Walks.areOver) {
    startRays(shared, origins, directions, near, far);
    popStacks();
    testBoxes();
    testTriangles(load<f32>(shared, 4 * Shared.Side));
    storeHits(distances, triangles, barycentrics);
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const ray = load<Ray>(place),
      entries = Slabs.entries(ray);
    ray.pushNearestLast(entries, f32x4.gt(entries, Slabs.exits(ray)));
  }
}

function testTriangles(side: f64): void {
  for (let place = AT_LEAVES, end = screenTriangles(); place < end; place += 4) {
    const ray = load<Ray>(place);
    for (let lanes = ray.candidates; lanes; lanes &= lanes - 1) {
      if (!confirmHit(ray, ctz(lanes), side)) continue;
      ray.end = ray.far * ray.speed;
      ray.dropBeyond(ray.end * (1 + SLACK));
    }
  }
}

function storeHits(distances: usize, triangles: usize, barycentrics: usize): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const ray = load<Ray>(place),
      i = ray.number;
    // Chosen as bits, since V8 would branch to choose between floats.
    const miss = reinterpret<i32>(f32(Infinity));
    store<i32>(distances + 4 * i, select(miss, reinterpret<i32>(ray.far), ray.triangle < 0));
    store<i32>(triangles + 4 * i, ray.triangle);
    store<f32>(barycentrics + 8 * i, ray.weightB);
    store<f32>(barycentrics + 8 * i, ray.weightC, 4);
  }
}

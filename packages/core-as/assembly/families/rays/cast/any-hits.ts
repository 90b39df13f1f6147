// Each ray stops at its first hit. Any will do, so boxes are not sorted.

import { Shared } from '../../../../../math-ts/src/families/rays/layout';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, popStacks, Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Ray, startRays } from './ray';
import { screenTriangles } from './screen-triangles';
import { Slabs } from './slabs';

export function anyHits(
  tree: usize,
  shared: usize,
  origins: usize,
  directions: usize,
  near: usize,
  far: usize,
  count: u32,
  out: usize,
): void {
  Walks.begin(tree, count);
  while (!Walks.areOver) {
    startRays(shared, origins, directions, near, far);
    popStacks();
    testBoxes();
    testTriangles(load<f32>(shared, 4 * Shared.Side));
    storeVerdicts(out);
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const ray = load<Ray>(place);
    ray.pushInOrder(i32x4.bitmask(f32x4.le(Slabs.entries(ray), Slabs.exits(ray))));
  }
}

function testTriangles(side: f64): void {
  for (let place = AT_LEAVES, end = screenTriangles(); place < end; place += 4) {
    const ray = load<Ray>(place);
    let lanes = ray.candidates;
    while (lanes && !confirmHit(ray, ctz(lanes), side)) lanes &= lanes - 1;
    if (lanes) ray.stop();
  }
}

function storeVerdicts(out: usize): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const ray = load<Ray>(place);
    store<u8>(out + ray.number, ray.triangle >= 0);
  }
}

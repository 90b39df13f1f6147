// Each ray stops at its first hit. Any will do, so in a batch boxes are not sorted.

import { Goal } from '../../../../../math-ts/src/families/rays/layout';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, Walks } from '../walks';
import { confirmHit } from './confirm-hit';
import { Ray } from './ray';
import { RayBatch } from './ray-batch';
import { screenTriangles } from './screen-triangles';
import { Slabs } from './slabs';
import { Rays, traverse } from './traverse';

export function anyHit(tree: usize, shared: usize, mask: i32): bool {
  if (RayBatch.aimOne(Rays.world, shared, mask)) traverse(tree, Goal.Any, RayBatch.side(shared));
  return Rays.world.triangle >= 0;
}

export function anyHits(
  tree: usize,
  shared: usize,
  origins: usize,
  directions: usize,
  near: usize,
  far: usize,
  masks: usize,
  count: u32,
  out: usize,
): void {
  const side = RayBatch.side(shared);
  RayBatch.begin(shared, origins, directions, near, far, masks);
  RayBatch.beginWalks(tree, count);
  while (!Walks.areOver) {
    RayBatch.advance(tree, Goal.Any);
    testBoxes();
    testTriangles(side);
    storeVerdicts(out);
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const ray = load<Ray>(place);
    const isMet = f32x4.le(Slabs.entries(ray), Slabs.exits(ray));
    ray.pushInOrder(i32x4.bitmask(v128.andnot(isMet, ray.isMaskedOut(ray.mask))));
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

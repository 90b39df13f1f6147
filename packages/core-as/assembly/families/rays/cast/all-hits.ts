// Each ray lists every hit. It enters the nearest box first, so they come nearly in order.

import { Goal } from '../../../../../math-ts/src/families/rays/layout';
import { ListWriter } from '../../../bvh/list-writer';
import { RayBatch } from './ray-batch';
import { Rays, traverse } from './traverse';

export function allHitsOfOne(tree: usize, shared: usize, mask: i32, list: usize): void {
  ListWriter.begin(list);
  Rays.world.number = 0;
  if (RayBatch.aimOne(Rays.world, shared, mask)) traverse(tree, Goal.All, RayBatch.side(shared));
  ListWriter.flush();
}

export function allHits(
  tree: usize,
  shared: usize,
  origins: usize,
  directions: usize,
  near: usize,
  far: usize,
  masks: usize,
  count: u32,
  first: u32,
  list: usize,
): void {
  ListWriter.begin(list);
  RayBatch.begin(shared, origins, directions, near, far, masks);
  for (let i: u32 = 0; i < count; i++) {
    Rays.world.number = first + i;
    if (RayBatch.aim(Rays.world, i)) traverse(tree, Goal.All, RayBatch.side(shared));
  }
  ListWriter.flush();
}

// Rays take turns in a scene as they do in a mesh. Each has two records, one in the world and one for the instance
// that it is in, so half as many are in flight. Nodes of both levels share one queue.

import { Goal } from '../../../../../math-ts/src/families/rays/layout';
import { RECORD_BYTES } from '../../../bvh/walk';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, IN_FLIGHT, Walks } from '../walks';
import { Instance } from './instances';
import { Ray } from './ray';

export const IN_SCENE: u32 = IN_FLIGHT / 2;
/** From a ray's record in the world to its other one. */
const TO_LOCAL: usize = RECORD_BYTES * IN_SCENE;

/** The world's records of the rays that came to an instance, and of those that are done with one. */
const ENTERING: usize = memory.data(4 * IN_SCENE + 4, 4);
const LEAVING: usize = memory.data(4 * IN_SCENE + 4, 4);

/** As `popStacks`. It also takes rays into and out of instances. */
export function popSceneStacks(scene: usize, goal: Goal): void {
  let atNodes = AT_NODES,
    atLeaves = AT_LEAVES,
    finished = FINISHED,
    entering = ENTERING,
    leaving = LEAVING;
  for (let record = Walks.record(0), end = Walks.recordsEnd; record < end; record += RECORD_BYTES) {
    const world = changetype<Ray>(record);
    if (world.top == 0) continue;
    const isInside = world.isInInstance,
      ray = changetype<Ray>(record + TO_LOCAL * isInside),
      link = ray.pop(),
      isOutside = isInside ^ 1;
    Walks.arrive(ray, ray.tree, link);
    atNodes = Walks.enqueueTimes(atNodes, ray, i32(link > 0));
    atLeaves = Walks.enqueueTimes(atLeaves, ray, i32(link < 0) & isInside);
    leaving = Walks.enqueueTimes(leaving, world, i32(link == 0) & isInside);
    entering = Walks.enqueueTimes(entering, world, i32(link < 0) & isOutside);
    finished = Walks.enqueueTimes(finished, world, i32(link == 0) & isOutside);
  }
  Walks.endRound(atNodes, atLeaves, finished);
  enterInstances(scene, entering);
  leaveInstances(goal, leaving);
}

function enterInstances(scene: usize, end: usize): void {
  for (let place = ENTERING; place < end; place += 4) {
    const world = load<Ray>(place),
      local = changetype<Ray>(changetype<usize>(world) + TO_LOCAL);
    // An instance's link is its number, which `arrive` took for a count of words.
    Instance.enter(scene, i32(world.at - scene) >> 2, world, local);
    world.isInInstance = 1;
    // It tests the mesh's root in this same round.
    const root = local.pop();
    Walks.arrive(local, local.tree, root);
    Ends.atNodes = Walks.enqueue(Ends.atNodes, local, root > 0);
    if (root == 0) local.stop();
  }
}

function leaveInstances(goal: Goal, end: usize): void {
  for (let place = LEAVING; place < end; place += 4) {
    const world = load<Ray>(place);
    world.isInInstance = 0;
    if (
      Instance.leave(world, changetype<Ray>(changetype<usize>(world) + TO_LOCAL)) &&
      goal == Goal.Any
    )
      world.stop();
  }
}

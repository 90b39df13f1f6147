// Where a call's rays come from: its arrays, or for one ray the shared block.

import { Goal, Shared } from '../../../../../math-ts/src/families/rays/layout';
import { Scene } from '../../../bvh/instance';
import { Ends, FINISHED, IN_FLIGHT, popStacks, Walks } from '../walks';
import { Ray } from './ray';
import { IN_SCENE, popSceneStacks } from './scene-walks';

/** An input's address, and the bytes from one item to the next. */
@unmanaged
class Input {
  first!: usize;
  step!: usize;

  @inline static numbered(number: usize): Input {
    return changetype<Input>(INPUTS + offsetof<Input>() * number);
  }

  @inline set(first: usize, shared: usize, step: usize): void {
    this.first = first;
    this.step = 4 * i32(load<f32>(shared + 4 * step));
  }

  @inline item(i: u32): usize {
    return this.first + this.step * i;
  }
}

/** In the order of their steps in `Shared`. */
const INPUTS: usize = memory.data(offsetof<Input>() * (Shared.MaskStep + 1), 4);

/** Each method that aims a ray returns false if it can hit nothing. */
export class RayBatch {
  static begin(
    shared: usize,
    origins: usize,
    directions: usize,
    near: usize,
    far: usize,
    masks: usize,
  ): void {
    Input.numbered(Shared.OriginStep).set(origins, shared, Shared.OriginStep);
    Input.numbered(Shared.DirectionStep).set(directions, shared, Shared.DirectionStep);
    Input.numbered(Shared.NearStep).set(near, shared, Shared.NearStep);
    Input.numbered(Shared.FarStep).set(far, shared, Shared.FarStep);
    Input.numbered(Shared.MaskStep).set(masks, shared, Shared.MaskStep);
  }

  @inline static side(shared: usize): f64 {
    return load<f32>(shared, 4 * Shared.Side);
  }

  @inline static aim(ray: Ray, i: u32): bool {
    ray.mask = load<i32>(Input.numbered(Shared.MaskStep).item(i));
    ray.instance = -1;
    ray.isInInstance = 0;
    return ray.aim(
      v128.load(Input.numbered(Shared.OriginStep).item(i)),
      v128.load(Input.numbered(Shared.DirectionStep).item(i)),
      load<f32>(Input.numbered(Shared.NearStep).item(i)),
      load<f32>(Input.numbered(Shared.FarStep).item(i)),
    );
  }

  static aimOne(ray: Ray, shared: usize, mask: i32): bool {
    ray.mask = mask;
    ray.instance = -1;
    return ray.aim(
      v128.load(shared, 4 * Shared.Origin),
      v128.load(shared, 4 * Shared.Direction),
      load<f32>(shared, 4 * Shared.Near),
      load<f32>(shared, 4 * Shared.Far),
    );
  }

  @inline static beginWalks(tree: usize, count: u32): void {
    Walks.begin(tree, count, Scene.is(tree) ? IN_SCENE : IN_FLIGHT);
  }

  /** Gives each finished walk the next ray of the batch, and takes every walk to its next node or leaf. */
  static advance(tree: usize, goal: Goal): void {
    for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
      const ray = load<Ray>(place);
      if (Walks.restart(ray) && !RayBatch.aim(ray, ray.number)) ray.stop();
    }
    if (Scene.is(tree)) popSceneStacks(tree, goal);
    else popStacks();
  }
}

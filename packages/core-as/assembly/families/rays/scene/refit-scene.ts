// Makes a scene's boxes and masks from its instances. A node comes before its children, so going from the last to
// the first finds each child done.

import { BvhNode, Header, SceneHeader } from '../../../../../math-ts/src/bvh/layout';
import { Scene } from '../../../bvh/instance';
import { Slots } from '../tree/slots';
import { InstanceBox } from './instance-box';

export function refitScene(scene: usize): void {
  const root = Scene.array(scene, Header.Root);
  let node = root + 4 * BvhNode.Size * load<u32>(scene, 4 * Header.NodeCount);
  while (node > root) {
    node -= 4 * BvhNode.Size;
    for (let lane = 0; lane < 4; lane++) {
      const link = load<i32>(node + 4 * lane, 4 * BvhNode.Links);
      let mask = 0;
      if (link < 0) mask = Child.placeInstance(lane, scene, ~link);
      else if (link > 0) mask = Child.placeNode(lane, scene + 4 * link);
      else Slots.empty(lane);
      store<i32>(node + 4 * lane, mask, 4 * BvhNode.Masks);
    }
    Slots.storeIn(node);
  }
}

/** Each gives a lane its box, and returns its mask. */
class Child {
  @inline static placeInstance(lane: i32, scene: usize, instance: u32): i32 {
    const matrix = Scene.matrix(scene, instance),
      entry = Scene.meshEntry(scene, instance);
    const centre = InstanceBox.centre(matrix, entry),
      extent = InstanceBox.extent(matrix, entry),
      low = f32x4.sub(centre, extent),
      high = f32x4.add(centre, extent);
    if (!InstanceBox.isFinite(low, high) || !InstanceBox.isInvertible(matrix)) {
      Slots.empty(lane);
      return 0;
    }
    Slots.setBox(lane, low, high);
    return load<i32>(Scene.array(scene, SceneHeader.Masks) + 4 * instance);
  }

  @inline static placeNode(lane: i32, child: usize): i32 {
    Slots.measureNode(lane, child);
    const masks = child + 4 * BvhNode.Masks;
    return load<i32>(masks) | load<i32>(masks, 4) | load<i32>(masks, 8) | load<i32>(masks, 12);
  }
}

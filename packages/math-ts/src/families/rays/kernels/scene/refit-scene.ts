// Makes a scene's boxes and masks from its instances. A node comes before its children, so going from the last to
// the first finds each child done.

import { matrixOf, meshEntryOf } from '../../../../bvh/instance.js';
import { BvhNode, Header, SceneHeader } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { emptySlot, measureNode } from '../tree/slots.js';
import { isInvertible, moveBox } from './instance-box.js';

export function refitScene(scene: Tree): void {
  const { words, floats } = scene,
    root = words[Header.Root];
  for (
    let node = root + BvhNode.Size * (words[Header.NodeCount] - 1);
    node >= root;
    node -= BvhNode.Size
  ) {
    for (let slot = node; slot < node + 4; slot++) {
      const link = words[slot + BvhNode.Links],
        masks = link + BvhNode.Masks;
      let mask = 0;
      if (link > 0) {
        measureNode(floats, link, slot);
        mask = words[masks] | words[masks + 1] | words[masks + 2] | words[masks + 3];
      } else if (link < 0 && placeInstance(scene, ~link, slot))
        mask = words[words[SceneHeader.Masks] + ~link];
      else emptySlot(floats, slot);
      words[slot + BvhNode.Masks] = mask;
    }
  }
}

/** False if it is never to be found. */
function placeInstance(scene: Tree, instance: number, slot: number): boolean {
  const { floats } = scene,
    matrix = matrixOf(scene, instance);
  return (
    isInvertible(floats, matrix) &&
    moveBox(floats, matrix, floats, meshEntryOf(scene, instance), floats, slot + BvhNode.Boxes, 8)
  );
}

import { treeOf } from '../../bvh/handles.js';
import { BvhLeaf, BvhNode, Header } from '../../bvh/layout.js';
import { SceneTree } from '../../bvh/scene-tree.js';
import type { Tree } from '../../bvh/tree.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import type { RayKernels } from './kernels/index.js';
import type { TreeBounds } from './types.js';

export function boundsOf({ memory }: Backend<RayKernels>, target: Bvh | Scene): TreeBounds {
  const tree = treeOf('boundsOf', memory, target);
  const corner = (sign: 1 | -1): TreeBounds['min'] => [
    sign * reachAlong(tree, 0, sign),
    sign * reachAlong(tree, 1, sign),
    sign * reachAlong(tree, 2, sign),
  ];
  return { min: corner(-1), max: corner(1) };
}

/** The greatest of `sign` times a coordinate. Boxes may be padded, so it follows them down to a mesh's corners. */
function reachAlong(tree: Tree, axis: number, sign: 1 | -1): number {
  const { words, floats } = tree;
  let link = words[Header.Root];
  while (link > 0) {
    const planes = link + BvhNode.Boxes + 8 * axis + (sign > 0 ? 4 : 0),
      reaches = [0, 1, 2, 3].map((lane) => sign * floats[planes + lane]),
      reach = Math.max(...reaches);
    if (reach === -Infinity || tree instanceof SceneTree) return reach;
    link = words[link + BvhNode.Links + reaches.indexOf(reach)];
  }
  let reach = -Infinity;
  for (let lane = ~link; lane < ~link + 4; lane++) {
    if (words[lane + BvhLeaf.Triangles] < 0) continue;
    for (let corner = 0; corner < 3; corner++)
      reach = Math.max(reach, sign * floats[lane + 12 * axis + 4 * corner]);
  }
  return reach;
}

// A user holds an empty object, and the core keeps the tree that it stands for.

import { invalid } from '../checks/options.js';
import type { Bvh, Scene } from '../data/bvh.js';
import type { Memory } from '../runtime/memory.js';
import { SceneTree } from './scene-tree.js';
import { Tree } from './tree.js';

export function handleOf<Handle extends Bvh | Scene>(memory: Memory, tree: Tree): Handle {
  const handle = {} as Handle;
  memory.residents.set(handle, tree);
  return handle;
}

/** A mesh's tree or a scene, ready for a query. */
export function treeOf(call: string, memory: Memory, handle: Bvh | Scene): Tree {
  const tree = memory.residents.get(handle);
  if (tree instanceof SceneTree) tree.followMeshes(call);
  if (tree instanceof Tree) return tree;
  throw invalid(
    call,
    'bvh',
    "from this core's buildBvh or buildScene, and not freed",
    handle,
    false,
  );
}

export function meshTreeOf(call: string, name: string, memory: Memory, bvh: Bvh): Tree {
  const tree = memory.residents.get(bvh);
  if (tree instanceof SceneTree)
    throw new TypeError(`${call}: ${name} must be one mesh's tree, got a scene`);
  if (tree instanceof Tree) return tree;
  throw invalid(call, name, "from this core's buildBvh, and not freed", bvh, false);
}

export function sceneTreeOf(call: string, memory: Memory, scene: Scene): SceneTree {
  const tree = memory.residents.get(scene);
  if (!(tree instanceof SceneTree))
    throw invalid(call, 'scene', "from this core's buildScene, and not freed", scene, false);
  tree.followMeshes(call);
  return tree;
}

// Plans a scene, finds it room beside its meshes' trees, and writes all of it that a refit leaves alone.

import { Branching, BvhNode, Header, SceneHeader, SceneMesh } from '../../bvh/layout.js';
import { SceneTree, writeMeshBox } from '../../bvh/scene-tree.js';
import type { Tree } from '../../bvh/tree.js';
import type { TypedArray } from '../../data/arrays.js';
import { Arena, MAX_BYTES } from '../../runtime/arena.js';
import type { Backend } from '../../runtime/backend.js';
import type { Memory } from '../../runtime/memory.js';
import type { Workspace } from '../../runtime/workspace.js';
import type { RayKernels } from './kernels/index.js';
import { Planning } from './layout.js';

/** As a mesh's plan is, with instances in place of triangles. */
interface ScenePlan {
  /** The instances' numbers, in the order of the leaves. */
  order: Int32Array;
  branchings: Int32Array;
}

export function assembleScene(
  call: string,
  backend: Backend<RayKernels>,
  meshes: readonly Tree[],
  meshNumbers: TypedArray,
  matrices: TypedArray,
): SceneTree {
  const plan = planScene(call, backend, meshes, meshNumbers, matrices),
    header = layOut(meshes.length, meshNumbers.length, countNodes(plan)),
    scene = place(call, backend.memory, meshes, header[Header.Length]),
    { words } = scene;
  words.set(header);
  words.set(meshNumbers, header[SceneHeader.MeshNumbers]);
  words.fill(0, header[SceneHeader.Marks], header[Header.Root]);
  linkNodes(words, plan);
  scene.followMeshes(call);
  return scene;
}

function planScene(
  call: string,
  backend: Backend<RayKernels>,
  meshes: readonly Tree[],
  meshNumbers: TypedArray,
  matrices: TypedArray,
): ScenePlan {
  const table = new Float32Array(SceneMesh.Size * meshes.length);
  meshes.forEach((mesh, i) => writeMeshBox(mesh, table, SceneMesh.Size * i));
  // There is at most a node for every three instances.
  const count = meshNumbers.length,
    itemWords = Planning.Item * count,
    planWords = count + Branching.Size * (Math.ceil(count / 3) + 1),
    scratchLength = Math.ceil((itemWords + planWords) / 2);
  const arena = new Arena(call, backend.memory, scratchLength, [
    [table, Float32Array],
    [meshNumbers, Uint32Array],
    [matrices, Float32Array],
  ]);
  const { buffer, byteOffset } = arena.scratch(scratchLength),
    plan = new Int32Array(buffer, byteOffset + 4 * itemWords, planWords);
  const nodeCount = backend
    .kernelsIn(arena.workspace)
    .planScene(
      arena.input(table, Float32Array),
      arena.input(meshNumbers, Uint32Array),
      arena.input(matrices, Float32Array),
      count,
      new Int32Array(buffer, byteOffset, itemWords),
      plan,
    );
  // Copied, since the scene may be given the memory that the scratch is in.
  return {
    order: plan.slice(0, count),
    branchings: plan.slice(count, count + Branching.Size * nodeCount),
  };
}

/** A planned leaf of several instances becomes a node too, so that each instance has a box of its own. */
function countNodes({ branchings }: ScenePlan): number {
  let count = branchings.length / Branching.Size;
  for (let i = 0; i < branchings.length; i++)
    count += +(branchings[i] < 0) & +((~branchings[i] & 3) > 0);
  return count;
}

function layOut(meshCount: number, instanceCount: number, nodeCount: number): Int32Array {
  const header = new Int32Array(Header.Size);
  let length = Header.Size + SceneMesh.Size * meshCount;
  const append = (field: Header | SceneHeader, words: number): void => {
    header[field] = onCacheLine(length);
    length = header[field] + words;
  };
  append(SceneHeader.Matrices, 16 * instanceCount);
  append(SceneHeader.MeshNumbers, instanceCount);
  append(SceneHeader.Masks, instanceCount);
  append(SceneHeader.Visible, instanceCount);
  append(SceneHeader.Keys, instanceCount);
  append(SceneHeader.Marks, Math.ceil(instanceCount / 32));
  append(Header.Root, BvhNode.Size * nodeCount);
  header[Header.Length] = length;
  header[Header.NodeCount] = nodeCount;
  header[Header.IsScene] = 1;
  header[SceneHeader.InstanceCount] = instanceCount;
  return header;
}

/**
 * A kernel sees one memory. So the scene goes where most of its meshes' words are, with copies of the others. If
 * there is no room there, it goes anywhere, with copies of them all.
 */
function place(call: string, memory: Memory, meshes: readonly Tree[], length: number): SceneTree {
  const distinct = [...new Set(meshes)];
  const withCopiesFor = (home?: Workspace): [copies: Map<Tree, number>, length: number] => {
    const copies = new Map<Tree, number>();
    let end = length;
    for (const mesh of distinct) {
      if (mesh.workspace === home) continue;
      copies.set(mesh, end);
      end = onCacheLine(end + mesh.words.length);
    }
    return [copies, end];
  };

  const wordsIn = new Map<Workspace, number>([[memory.workspace, 0]]);
  for (const { workspace, words } of distinct)
    wordsIn.set(workspace, (wordsIn.get(workspace) ?? 0) + words.length);
  const bytes = 4 * [...wordsIn.values()].reduce((sum, words) => sum + words, length);
  if (bytes > MAX_BYTES)
    throw new RangeError(`${call}: a scene and its trees must fit in 4 GB, got ${bytes} bytes`);

  const [[home]] = [...wordsIn].sort(([, a], [, b]) => b - a),
    [someCopies, shortLength] = withCopiesFor(home),
    atHome = memory.reserveIn(home, shortLength);
  if (atHome) return new SceneTree(atHome, meshes, someCopies);
  const [allCopies, fullLength] = withCopiesFor();
  return new SceneTree(memory.reserve(fullLength), meshes, allCopies);
}

/** Each node comes before its children, as in a mesh's tree. */
function linkNodes(words: Int32Array, { order, branchings }: ScenePlan): void {
  let next = words[Header.Root];
  function linkBranching(number: number): number {
    const node = next;
    next += BvhNode.Size;
    for (let lane = 0; lane < 4; lane++) {
      const child = branchings[Branching.Size * number + lane];
      words[node + BvhNode.Links + lane] =
        child < 0 ? linkLeaf(~child >> 2, (~child & 3) + 1) : child && linkBranching(child);
    }
    return node;
  }
  function linkLeaf(first: number, count: number): number {
    if (count === 1) return ~order[first];
    const node = next;
    next += BvhNode.Size;
    for (let lane = 0; lane < 4; lane++)
      words[node + BvhNode.Links + lane] = lane < count ? ~order[first + lane] : 0;
    return node;
  }
  linkBranching(0);
}

function onCacheLine(words: number): number {
  return 16 * Math.ceil(words / 16);
}

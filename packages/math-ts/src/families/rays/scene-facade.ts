import { handleOf, meshTreeOf, sceneTreeOf } from '../../bvh/handles.js';
import { SceneHeader } from '../../bvh/layout.js';
import { ALL_BITS, checkMasks } from '../../bvh/query-inputs.js';
import type { SceneTree } from '../../bvh/scene-tree.js';
import { checkFloats, checkIntegers, checkLength } from '../../checks/batches.js';
import { checkEveryIndex } from '../../checks/indices.js';
import { checkOptions, invalid } from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Bvh, Scene } from '../../data/bvh.js';
import type { Backend } from '../../runtime/backend.js';
import { assembleScene } from './assemble-scene.js';
import type { RayKernels } from './kernels/index.js';
import type { RefitSceneOptions, SceneOptions } from './types.js';

const MAX_INSTANCES: number = 2 ** 22;

export function buildScene(
  backend: Backend<RayKernels>,
  trees: readonly Bvh[],
  matrices: Batch,
  options: SceneOptions = {},
): Scene {
  const call = 'buildScene',
    { memory } = backend;
  if (!Array.isArray(trees)) throw invalid(call, 'trees', 'an array, such as [bvh]', trees, false);
  checkAtMost(call, 'trees', trees.length);
  // Before the matrices are checked, which copies a plain array.
  checkAtMost(call, 'instances', matrices?.length / 16);
  const meshes = Array.from(trees, (bvh: Bvh, i) => meshTreeOf(call, `trees[${i}]`, memory, bvh)),
    places = checkFloats(call, 'matrices', matrices, 16),
    count = places.length / 16;
  checkOptions(call, 'options', options);
  const { treeIndices, masks = ALL_BITS } = options;
  const meshNumbers = checkTreeIndices(call, treeIndices, meshes.length, count),
    bits = checkMasks(call, 'masks', masks, count, 'matrices');

  const scene = assembleScene(call, backend, meshes, meshNumbers, places);
  refit(backend, scene, places, bits);
  return handleOf(memory, scene);
}

export function refitScene(
  backend: Backend<RayKernels>,
  scene: Scene,
  matrices: Batch,
  options: RefitSceneOptions = {},
): Scene {
  const call = 'refitScene',
    tree = sceneTreeOf(call, backend.memory, scene),
    count = tree.instanceCount,
    places = checkFloats(call, 'matrices', matrices, 16);
  checkLength(call, 'matrices', places, 16, count, 'the scene');
  checkOptions(call, 'options', options);
  const { masks } = options;
  const bits =
    masks === undefined ? undefined : checkMasks(call, 'masks', masks, count, 'matrices');
  refit(backend, tree, places, bits);
  return scene;
}

function checkAtMost(call: string, things: string, count: number): void {
  if (count > MAX_INSTANCES)
    throw new RangeError(`${call}: a scene may have at most 2^22 ${things}, got ${count}`);
}

function checkTreeIndices(
  call: string,
  treeIndices: Batch | undefined,
  treeCount: number,
  count: number,
): TypedArray {
  if (treeIndices !== undefined) {
    const numbers = checkIntegers(call, 'treeIndices', treeIndices, 1);
    checkLength(call, 'treeIndices', numbers, 1, count, 'matrices');
    checkEveryIndex(call, numbers, treeCount, 'treeIndices', 'tree');
    return numbers;
  }
  if (treeCount === 1 || count === 0) return new Uint32Array(count);
  if (treeCount === count) return new Uint32Array(count).map((_, i) => i);
  throw new RangeError(
    `${call}: without treeIndices, trees must hold one tree, or one for each of the ${count} items in matrices, got ${treeCount}`,
  );
}

function refit(
  backend: Backend<RayKernels>,
  scene: SceneTree,
  matrices: TypedArray,
  masks: number | TypedArray | undefined,
): void {
  const { words, floats } = scene,
    firstMask = words[SceneHeader.Masks];
  floats.set(matrices, words[SceneHeader.Matrices]);
  if (typeof masks === 'number') words.fill(masks, firstMask, firstMask + scene.instanceCount);
  else if (masks) words.set(masks, firstMask);
  backend.kernelsIn(scene.workspace).refitScene(scene);
}

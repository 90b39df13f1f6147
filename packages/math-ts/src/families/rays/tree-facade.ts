import { handleOf, meshTreeOf } from '../../bvh/handles.js';
import { Branching, Header, Member } from '../../bvh/layout.js';
import { Tree } from '../../bvh/tree.js';
import { checkFloats } from '../../checks/batches.js';
import { checkEveryIndex } from '../../checks/indices.js';
import { MAX_TRIANGLES } from '../../checks/meshes.js';
import { checkInteger } from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Bvh } from '../../data/bvh.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import type { Backend } from '../../runtime/backend.js';
import { checkTriangles } from '../../runtime/triangles.js';
import type { RayKernels } from './kernels/index.js';
import { Planning } from './layout.js';

export function buildBvh(
  backend: Backend<RayKernels>,
  positions: Batch,
  indices: Batch | null,
): Bvh {
  const call = 'buildBvh';
  const points = checkFloats(call, 'positions', positions, 3);
  const corners = checkTriangles(call, indices, points.length / 3);
  checkInteger(call, 'triangles', corners.length / 3, 0, MAX_TRIANGLES);

  const plan = planTree(call, backend, points, corners);
  return fillTree(call, backend, plan[Header.Length], points, ({ words }) => words.set(plan));
}

/** A new tree of `length` words. `writePlan` gives it its header and its plan, and may throw. */
export function fillTree(
  call: string,
  backend: Backend<RayKernels>,
  length: number,
  points: TypedArray,
  writePlan: (tree: Tree) => void,
): Bvh {
  const tree = new Tree(backend.memory.reserve(length));
  try {
    writePlan(tree);
    tree.words[Header.IsScene] = 0;
    refit(call, backend, tree.words, points);
  } catch (error) {
    tree.release();
    throw error;
  }
  return handleOf(backend.memory, tree);
}

export function refitBvh(backend: Backend<RayKernels>, bvh: Bvh, positions: Batch): Bvh {
  const call = 'refitBvh';
  const tree = meshTreeOf(call, 'bvh', backend.memory, bvh);
  const points = checkFloats(call, 'positions', positions, 3);
  const vertexCount = tree.words[Header.VertexCount];
  if (points.length !== 3 * vertexCount) {
    throw new RangeError(
      `${call}: positions must have length ${3 * vertexCount}, 3 for each of the ${vertexCount} vertices that the tree was built from, got length ${points.length}`,
    );
  }
  refit(call, backend, tree.words, points);
  tree.markChanged();
  return bvh;
}

/** The result lies in scratch memory. */
function planTree(
  call: string,
  backend: Backend<RayKernels>,
  points: TypedArray,
  corners: TypedArray,
): Int32Array {
  const count = corners.length / 3,
    itemWords = Planning.Item * count;
  // There is at most a node for every three triangles, and the plan is padded to a cache line.
  const planWords = Header.Size + Member.Size * count + Branching.Size * Math.ceil(count / 3) + 20;
  const scratchLength = (itemWords + planWords) / 2;
  const arena = new Arena(call, backend.memory, scratchLength, [
    [points, Float32Array],
    [corners, Uint32Array],
  ]);
  const { buffer, byteOffset } = arena.scratch(scratchLength);
  const plan = new Int32Array(buffer, byteOffset + 4 * itemWords, planWords);
  const isInRange = backend
    .kernelsIn(arena.workspace)
    .planTree(
      arena.input(points, Float32Array),
      points.length / 3,
      arena.input(corners, Uint32Array),
      count,
      new Int32Array(buffer, byteOffset, itemWords),
      plan,
    );
  if (!isInRange) checkEveryIndex(call, corners, points.length / 3);
  return plan.subarray(0, plan[Header.Root]);
}

function refit(
  call: string,
  backend: Backend<RayKernels>,
  tree: Int32Array,
  points: TypedArray,
): void {
  const arena = new Arena(call, backend.memory, 0, [
    [points, Float32Array],
    [tree, Int32Array],
  ]);
  const placed = arena.output(tree, Int32Array),
    root = tree[Header.Root];
  // Of a tree that is out of reach, only the plan has to go in.
  if (placed !== tree) placed.set(tree.subarray(0, root));
  backend.kernelsIn(arena.workspace).refitTree(placed, arena.input(points, Float32Array));
  copyBack(placed, tree);
}

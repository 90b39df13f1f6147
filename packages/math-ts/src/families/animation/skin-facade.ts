import {
  checkCompanion,
  checkFloats,
  checkIntegers,
  checkLength,
  checkResultArray,
} from '../../checks/batches.js';
import { isIndex, notAnIndex } from '../../checks/indices.js';
import { checkOptions } from '../../checks/options.js';
import { checkApart, checkApartOrSame } from '../../checks/overlap.js';
import type { Batch, HeapArrayType, TypedArray } from '../../data/arrays.js';
import { Arena, copyBack, type WholeArray } from '../../runtime/arena.js';
import type { Backend } from '../../runtime/backend.js';
import type { AnimationKernels, JointArray } from './kernels/index.js';
import type { Skin, SkinnedVertices } from './types.js';

const CALL: string = 'skinVertices';

type CheckedSkin = Record<'positions' | 'joints' | 'weights' | 'jointMatrices', TypedArray> & {
  normals: TypedArray | undefined;
};

export function skinVertices(
  backend: Backend<AnimationKernels>,
  skin: Skin,
  jointMatrices: Batch,
  out?: SkinnedVertices,
): SkinnedVertices {
  const input = checkSkin(skin, jointMatrices),
    { positions, normals, joints, weights } = input,
    result = out === undefined ? newResult(input) : checkResult(out, input);
  const jointType = jointTypeOf(joints);
  // Any other kind might not keep its values when it is converted.
  if (!(joints instanceof jointType)) checkEveryJoint(input);

  const floats = [
    positions,
    normals,
    weights,
    input.jointMatrices,
    result.positions,
    normals && result.normals,
  ];
  const arena = new Arena(CALL, backend.memory, 0, [
    [joints, jointType],
    ...floats
      .filter((array) => array !== undefined)
      .map((array): WholeArray => [array, Float32Array]),
  ]);
  const toPositions = arena.output(result.positions, Float32Array),
    toNormals = normals && arena.output(result.normals as Float32Array, Float32Array);
  const isInRange = backend
    .kernelsIn(arena.workspace)
    .skinVertices(
      arena.input(positions, Float32Array),
      normals && arena.input(normals, Float32Array),
      arena.input(joints, jointType),
      jointType.BYTES_PER_ELEMENT,
      arena.input(weights, Float32Array),
      positions.length / 3,
      arena.input(input.jointMatrices, Float32Array),
      input.jointMatrices.length / 16,
      toPositions,
      toNormals,
    );
  if (!isInRange) checkEveryJoint(input);
  copyBack(toPositions, result.positions);
  if (toNormals) copyBack(toNormals, result.normals as Float32Array);
  return result;
}

function checkSkin(skin: Skin, jointMatrices: Batch): CheckedSkin {
  checkOptions(CALL, 'skin', skin);
  const positions = checkFloats(CALL, 'positions', skin.positions, 3),
    count = positions.length / 3,
    joints = checkIntegers(CALL, 'joints', skin.joints, 1);
  return {
    positions,
    normals:
      skin.normals === undefined
        ? undefined
        : checkCompanion(CALL, 'normals', skin.normals, 3, count, 'positions'),
    joints: checkLength(CALL, 'joints', joints, 4, count, 'positions'),
    weights: checkCompanion(CALL, 'weights', skin.weights, 4, count, 'positions'),
    jointMatrices: checkFloats(CALL, 'jointMatrices', jointMatrices, 16),
  };
}

function newResult({ positions: { length }, normals }: CheckedSkin): SkinnedVertices {
  const positions = new Float32Array(length);
  return normals ? { positions, normals: new Float32Array(length) } : { positions };
}

function checkResult(out: SkinnedVertices, input: CheckedSkin): SkinnedVertices {
  checkOptions(CALL, 'out', out);
  for (const part of ['positions', 'normals'] as const) {
    if (!input[part]) continue;
    const array = checkResultArray(
      CALL,
      `out.${part}`,
      out[part],
      Float32Array,
      input.positions.length,
    );
    for (const [name, other] of Object.entries(input)) {
      if (!other) continue;
      if (name === part) checkApartOrSame(CALL, array, name, other);
      else checkApart(CALL, `out.${part}`, array, name, other);
    }
    if (part === 'normals') checkApart(CALL, 'out.normals', array, 'out.positions', out.positions);
  }
  return out;
}

function jointTypeOf(joints: TypedArray): HeapArrayType<JointArray> {
  if (joints instanceof Uint8Array) return Uint8Array;
  return joints instanceof Uint16Array ? Uint16Array : Uint32Array;
}

function checkEveryJoint({ joints, weights, jointMatrices }: CheckedSkin): void {
  const jointCount = jointMatrices.length / 16;
  for (let i = 0; i < joints.length; i++)
    if (!isIndex(joints[i], jointCount) && Math.fround(weights[i]) !== 0)
      throw notAnIndex(CALL, `joints[${i}]`, joints[i], 'joint', jointCount);
}

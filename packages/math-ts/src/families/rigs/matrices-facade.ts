import { checkCompanion, checkFloats, checkIntegers, checkOut } from '../../checks/batches.js';
import { checkEveryIndex } from '../../checks/indices.js';
import { checkOptions } from '../../checks/options.js';
import { checkApart } from '../../checks/overlap.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Rig } from '../../data/rig.js';
import type { Backend } from '../../runtime/backend.js';
import { checkOneOrEach } from '../../runtime/one-or-each.js';
import type { RigKernels } from './kernels/index.js';
import { Header } from './layout.js';
import { PackedRig } from './packed-rig.js';
import type { PoseMatrixOptions, Poses } from './types.js';

const CALL: string = 'poseMatrices';
const NO_OPTIONS: PoseMatrixOptions = {};

export function poseMatrices(
  backend: Backend<RigKernels>,
  handle: Rig,
  poses: Record<keyof Poses, Batch>,
  options: PoseMatrixOptions = NO_OPTIONS,
  out?: Float32Array,
): Float32Array {
  const rig = PackedRig.of(CALL, backend.memory, handle),
    { nodeCount } = rig;
  checkOptions(CALL, 'poses', poses);
  const rotations = checkFloats(
      CALL,
      'poses.rotations',
      poses.rotations,
      4 * Math.max(1, nodeCount),
    ),
    count = nodeCount && rotations.length / (4 * nodeCount),
    translations = checkCompanion(
      CALL,
      'poses.translations',
      poses.translations,
      3,
      count * nodeCount,
      'poses.rotations',
    ),
    scales = checkCompanion(
      CALL,
      'poses.scales',
      poses.scales,
      3,
      count * nodeCount,
      'poses.rotations',
    );
  checkOptions(CALL, 'options', options);
  const { skin } = options,
    roots = options.roots === undefined ? undefined : checkFloats(CALL, 'roots', options.roots, 16);
  // A rig with no nodes has empty poses, for any number of characters.
  if (roots && nodeCount > 0) checkOneOrEach(CALL, 'roots', roots, 16, count, 'the crowd');
  if (skin !== undefined) checkOptions(CALL, 'skin', skin);
  const joints = skin && checkIntegers(CALL, 'skin.joints', skin.joints, 1),
    jointCount = joints?.length ?? 0,
    inverseBinds =
      skin &&
      checkCompanion(
        CALL,
        'skin.inverseBindMatrices',
        skin.inverseBindMatrices,
        16,
        jointCount,
        'skin.joints',
      );
  if (joints) checkEveryIndex(CALL, joints, nodeCount, 'skin.joints', 'node');
  const stride = 16 * (joints ? jointCount : nodeCount),
    result = checkOut(CALL, out, Float32Array, stride * count);
  checkApartFrom(out, 'poses.translations', translations);
  checkApartFrom(out, 'poses.rotations', rotations);
  checkApartFrom(out, 'poses.scales', scales);
  checkApartFrom(out, 'roots', roots);
  checkApartFrom(out, 'skin.joints', joints);
  checkApartFrom(out, 'skin.inverseBindMatrices', inverseBinds);

  const groupSize = PackedRig.groupSize(10 * nodeCount + stride + 16);
  rig.beginWork();
  const worlds = rig.take(16 * nodeCount),
    jointsAt = rig.take(jointCount),
    inverseBindsAt = rig.take(16 * jointCount),
    rootsAt = rig.take(16 * groupSize),
    stage = rig.take(10 * nodeCount * groupSize),
    resultStage = rig.take(stride * groupSize);
  rig.fitWork();
  const { words, floats, workspace } = rig,
    kernels = backend.kernelsIn(workspace);
  words[Header.Worlds] = worlds;
  words[Header.Roots] = roots ? rootsAt : 0;
  words[Header.Joints] = joints ? jointsAt : 0;
  words[Header.InverseBinds] = inverseBindsAt;
  words[Header.JointCount] = jointCount;
  if (joints) words.set(joints, jointsAt);
  if (inverseBinds) floats.set(inverseBinds, inverseBindsAt);

  const arePosesInReach = rig.reachesAll(translations, rotations, scales),
    isResultInReach = workspace.reaches(result, Float32Array);
  for (let first = 0; first < count; first += groupSize) {
    const size = Math.min(groupSize, count - first),
      staged = arePosesInReach ? undefined : rig.stagedPoses(stage, size * nodeCount),
      to = isResultInReach ? result : rig.stagedMatrices(resultStage, size * stride);
    if (roots) copyRoots(roots, first, size, floats, rootsAt);
    if (staged) {
      copyPart(translations, 3 * first * nodeCount, staged.translations);
      copyPart(rotations, 4 * first * nodeCount, staged.rotations);
      copyPart(scales, 3 * first * nodeCount, staged.scales);
    }
    kernels.poseMatrices(
      rig,
      staged?.translations ?? (translations as Float32Array),
      staged?.rotations ?? (rotations as Float32Array),
      staged?.scales ?? (scales as Float32Array),
      staged ? 0 : first,
      size,
      to,
      isResultInReach ? first : 0,
    );
    if (!isResultInReach) result.set(to, first * stride);
  }
  return result;
}

function checkApartFrom(
  out: Float32Array | undefined,
  name: string,
  input: TypedArray | undefined,
): void {
  if (out && input) checkApart(CALL, 'out', out, name, input);
}

function copyRoots(
  roots: TypedArray,
  first: number,
  count: number,
  to: Float32Array,
  at: number,
): void {
  const step = roots.length === 16 ? 0 : 16;
  for (let i = 0; i < count; i++)
    for (let k = 0; k < 16; k++) to[at + 16 * i + k] = roots[step * (first + i) + k];
}

function copyPart(from: TypedArray, start: number, to: Float32Array): void {
  to.set(from.subarray(start, start + to.length));
}

import { checkCompanion, checkFloats, checkOut } from '../../checks/batches.js';
import { checkFinite } from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Backend } from '../../runtime/backend.js';
import { checkOneOrEach, repeated, stepOf } from '../../runtime/one-or-each.js';
import type { Channel } from '../../runtime/stream.js';
import type { Workspace } from '../../runtime/workspace.js';
import type { AnimationKernels } from './kernels/index.js';

/** Where single values go in the parameters. */
const enum Place {
  A = 0,
  B = 16,
  T = 32,
}

const oneT: Float32Array = /* @__PURE__ */ new Float32Array(1);

export function addScaled(
  { kernels, workspace: { stream } }: Backend<AnimationKernels>,
  a: Batch,
  b: Batch,
  scale: number,
  out?: Float32Array,
): Float32Array {
  const call = 'addScaled';
  const starts = checkFloats(call, 'a', a, 1),
    steps = checkCompanion(call, 'b', b, 1, starts.length, 'a');
  const factor = Math.fround(checkFinite(call, 'scale', scale));
  const result = checkOut(call, out, Float32Array, starts.length);

  const to = stream.begin(call, result.length, result, Float32Array, !out);
  const as = stream.inputOrOut('a', starts),
    bs = stream.inputOrOut('b', steps);
  while (stream.next()) kernels.addScaled(as.piece, bs.piece, factor, to.piece, stream.count);
  return result;
}

export function multiplyQuaternions(
  { kernels, workspace }: Backend<AnimationKernels>,
  a: Batch,
  b: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'multiplyQuaternions';
  const left = checkFloats(call, 'a', a, 4),
    right = checkFloats(call, 'b', b, 4),
    count = (left.length === 4 ? right : left).length / 4;
  checkOneOrEach(call, 'b', right, 4, count, 'a');
  const result = checkOut(call, out, Float32Array, 4 * count);

  const { stream } = workspace;
  const to = stream.begin(call, count, result, Float32Array, !out);
  const aStep = stepOf(left, 4, count),
    bStep = stepOf(right, 4, count);
  const as = attach(workspace, 'a', left, aStep, Place.A),
    bs = attach(workspace, 'b', right, bStep, Place.B);
  while (stream.next())
    kernels.multiplyQuaternions(as.piece, aStep, bs.piece, bStep, to.piece, stream.count);
  return result;
}

export function slerpQuaternions(
  { kernels, workspace }: Backend<AnimationKernels>,
  a: Batch,
  b: Batch,
  t: number | Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'slerpQuaternions';
  const starts = checkFloats(call, 'a', a, 4),
    ends = checkFloats(call, 'b', b, 4),
    shares =
      typeof t === 'number' ? oneT.fill(checkFinite(call, 't', t)) : checkFloats(call, 't', t, 1);
  const leader = starts.length !== 4 ? 'a' : 'b',
    quaternionCount = (leader === 'a' ? starts : ends).length / 4,
    count = quaternionCount === 1 ? shares.length : quaternionCount;
  checkOneOrEach(call, 'b', ends, 4, count, leader);
  checkOneOrEach(call, 't', shares, 1, count, leader);
  const result = checkOut(call, out, Float32Array, 4 * count);

  const { stream } = workspace;
  const to = stream.begin(call, count, result, Float32Array, !out);
  const aStep = stepOf(starts, 4, count),
    bStep = stepOf(ends, 4, count),
    tStep = stepOf(shares, 1, count);
  const as = attach(workspace, 'a', starts, aStep, Place.A),
    bs = attach(workspace, 'b', ends, bStep, Place.B),
    ts = tStep ? stream.input('t', shares) : repeated(workspace, 't', shares, Place.T);
  while (stream.next())
    kernels.slerpQuaternions(
      as.piece,
      aStep,
      bs.piece,
      bStep,
      ts.piece,
      tStep,
      to.piece,
      stream.count,
    );
  return result;
}

function attach(
  workspace: Workspace,
  name: string,
  quaternions: TypedArray,
  step: number,
  place: Place,
): Channel<Float32Array> {
  return step
    ? workspace.stream.inputOrOut(name, quaternions)
    : repeated(workspace, name, quaternions, place);
}

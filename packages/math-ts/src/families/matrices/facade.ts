import type { Batch } from '../../data/arrays.js';
import type { Backend } from '../../runtime/backend.js';
import { checkApart, checkApartOrSame } from '../../checks/overlap.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import { checkOneOrEach, repeated, stepOf } from '../../runtime/one-or-each.js';
import { invalid } from '../../checks/options.js';
import {
  checkFloats,
  checkIntegers,
  checkLength,
  checkOut,
  loadMatrix,
} from '../../checks/batches.js';
import type { MatrixKernels } from './kernels/index.js';

export function multiplyMatrices(
  { kernels, workspace }: Backend<MatrixKernels>,
  a: Batch,
  b: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'multiplyMatrices';
  const left = checkFloats(call, 'a', a, 16);
  const right = checkFloats(call, 'b', b, 16);
  const arePaired = left.length === right.length;
  if (!arePaired && left.length !== 16 && right.length !== 16) {
    throw new RangeError(
      `${call}: a and b must hold as many matrices, or either just one, got ${left.length / 16} and ${right.length / 16}`,
    );
  }
  const result = checkOut(call, out, Float32Array, left.length === 16 ? right.length : left.length);

  const { parameters, stream } = workspace;
  const to = stream.begin(call, result.length / 16, result, Float32Array, !out);
  if (arePaired) {
    const as = stream.inputOrOut('a', left);
    const bs = stream.inputOrOut('b', right);
    while (stream.next())
      kernels.multiplyMatrices(as.piece, 16, bs.piece, 16, to.piece, stream.count);
  } else if (left.length === 16) {
    checkApart(call, 'out', result, 'a', left);
    loadMatrix(call, 'a', left, parameters);
    const bs = stream.inputOrOut('b', right);
    while (stream.next())
      kernels.multiplyMatrices(parameters, 0, bs.piece, 16, to.piece, stream.count);
  } else {
    checkApart(call, 'out', result, 'b', right);
    loadMatrix(call, 'b', right, parameters);
    const as = stream.inputOrOut('a', left);
    while (stream.next())
      kernels.multiplyMatrices(as.piece, 16, parameters, 0, to.piece, stream.count);
  }
  return result;
}

export function invertMatrices(
  { kernels, workspace }: Backend<MatrixKernels>,
  m: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'invertMatrices';
  const matrices = checkFloats(call, 'm', m, 16);
  const result = checkOut(call, out, Float32Array, matrices.length);

  const { stream } = workspace;
  const to = stream.begin(call, matrices.length / 16, result, Float32Array, !out);
  const from = stream.inputOrOut('m', matrices);
  while (stream.next()) kernels.invertMatrices(from.piece, to.piece, stream.count);
  return result;
}

export function normalMatrices(
  { kernels, workspace }: Backend<MatrixKernels>,
  m: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'normalMatrices';
  const matrices = checkFloats(call, 'm', m, 16);
  const count = matrices.length / 16;
  const result = checkOut(call, out, Float32Array, 9 * count);

  const { stream } = workspace;
  const to = stream.begin(call, count, result, Float32Array, !out);
  const from = stream.input('m', matrices);
  while (stream.next()) kernels.normalMatrices(from.piece, to.piece, stream.count);
  return result;
}

export function composeMatrices(
  { kernels, workspace }: Backend<MatrixKernels>,
  translations: Batch,
  rotations: Batch,
  scales: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'composeMatrices';
  const moves = checkFloats(call, 'translations', translations, 3);
  const turns = checkFloats(call, 'rotations', rotations, 4);
  const sizes = checkFloats(call, 'scales', scales, 3);
  const leader = moves.length !== 3 ? 'translations' : turns.length !== 4 ? 'rotations' : 'scales';
  const count =
    leader === 'rotations' ? turns.length / 4 : (moves.length !== 3 ? moves : sizes).length / 3;
  checkOneOrEach(call, 'rotations', turns, 4, count, leader);
  checkOneOrEach(call, 'scales', sizes, 3, count, leader);
  const result = checkOut(call, out, Float32Array, 16 * count);

  const { stream } = workspace;
  const to = stream.begin(call, count, result, Float32Array, !out);
  const tStep = stepOf(moves, 3, count),
    rStep = stepOf(turns, 4, count),
    sStep = stepOf(sizes, 3, count);
  const t = tStep
    ? stream.input('translations', moves)
    : repeated(workspace, 'translations', moves, 0);
  const r = rStep ? stream.input('rotations', turns) : repeated(workspace, 'rotations', turns, 16);
  const s = sStep ? stream.input('scales', sizes) : repeated(workspace, 'scales', sizes, 32);
  while (stream.next())
    kernels.composeMatrices(t.piece, tStep, r.piece, rStep, s.piece, sStep, to.piece, stream.count);
  return result;
}

export function worldMatrices(
  backend: Backend<MatrixKernels>,
  locals: Batch,
  parents: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'worldMatrices';
  const matrices = checkFloats(call, 'locals', locals, 16);
  const count = matrices.length / 16;
  const links = checkLength(
    call,
    'parents',
    checkIntegers(call, 'parents', parents, 1),
    1,
    count,
    'locals',
  );
  const orphan = firstOrphan(links);
  if (orphan < count) {
    const expected = '-1 or the number of an earlier node (put parents first)';
    throw invalid(call, `parents[${orphan}]`, expected, links[orphan]);
  }
  const result = checkOut(call, out, Float32Array, matrices.length);
  checkApartOrSame(call, result, 'locals', matrices);
  checkApart(call, 'out', result, 'parents', links);

  const arena = new Arena(call, backend.memory, 0, [
    [links, Int32Array],
    [result, Float32Array],
  ]);
  const worlds = arena.output(result, Float32Array);
  // Locals out of reach are copied to where their results go, and computed in place.
  const isReached = arena.workspace.reaches(matrices, Float32Array);
  if (!isReached) worlds.set(matrices);
  const from = isReached ? (matrices as Float32Array) : worlds;
  backend
    .kernelsIn(arena.workspace)
    .worldMatrices(from, arena.input(links, Int32Array), worlds, count);
  return copyBack(worlds, result);
}

/** The first node whose parent is neither −1 nor an earlier node, or else the count of nodes. */
function firstOrphan(parents: Batch): number {
  const { length } = parents;
  for (let i = 0; i < length; i++) {
    const parent = parents[i];
    if (!(parent >= -1 && parent < i && Number.isInteger(parent))) return i;
  }
  return length;
}

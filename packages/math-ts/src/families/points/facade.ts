import type { Batch } from '../../data/arrays.js';
import type { Backend } from '../../runtime/backend.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import type { Workspace } from '../../runtime/workspace.js';
import { checkVector } from '../../checks/options.js';
import { checkFloats, checkOut, loadMatrix } from '../../checks/batches.js';
import { writeNormalMatrix } from '../../runtime/normal-matrix.js';
import type { PointKernels } from './kernels/index.js';

export function transformPoints(
  { kernels, workspace }: Backend<PointKernels>,
  m: Batch,
  points: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'transformPoints';
  const { parameters: matrix } = workspace;
  loadMatrix(call, 'm', m, matrix);
  const isAffine = matrix[3] === 0 && matrix[7] === 0 && matrix[11] === 0 && matrix[15] === 1;
  return mapVectors(
    call,
    workspace,
    isAffine ? kernels.transformPoints : kernels.projectPoints,
    'points',
    points,
    out,
  );
}

export function transformNormals(
  { kernels, workspace }: Backend<PointKernels>,
  m: Batch,
  normals: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'transformNormals';
  loadMatrix(call, 'm', m, workspace.parameters);
  writeNormalMatrix(workspace.parameters, 0, 1);
  return mapVectors(call, workspace, kernels.transformNormals, 'normals', normals, out);
}

export function projectPoints(
  { kernels, workspace }: Backend<PointKernels>,
  lowest: LowestDepth,
  mvp: Batch,
  points: Batch,
  viewport: Batch,
  out?: Float32Array,
): Float32Array {
  const call = lowest === 0 ? 'projectPointsZO' : 'projectPoints';
  const m = workspace.parameters;
  loadMatrix(call, 'mvp', mvp, m);
  checkVector(call, 'viewport', viewport, 4);
  // The viewport mapping is affine, so it folds into the matrix, ahead of the division by w.
  for (let i = 0; i < 16; i += 4) {
    const w = m[i + 3];
    m[i] = ((m[i] + w) * viewport[2]) / 2 + w * viewport[0];
    m[i + 1] = ((m[i + 1] + w) * viewport[3]) / 2 + w * viewport[1];
    if (lowest !== 0) m[i + 2] = (m[i + 2] + w) / 2;
  }
  return mapVectors(call, workspace, kernels.projectPoints, 'points', points, out);
}

/** Runs a kernel from x y z to x y z. Its matrix is in the parameters. */
function mapVectors(
  call: string,
  { parameters, stream }: Workspace,
  kernel: PointKernels['transformPoints'],
  name: string,
  vectors: Batch,
  out: Float32Array | undefined,
): Float32Array {
  const input = checkFloats(call, name, vectors, 3);
  const result = checkOut(call, out, Float32Array, input.length);

  const to = stream.begin(call, input.length / 3, result, Float32Array, !out);
  const from = stream.inputOrOut(name, input);
  while (stream.next()) kernel(parameters, from.piece, to.piece, stream.count);
  return result;
}

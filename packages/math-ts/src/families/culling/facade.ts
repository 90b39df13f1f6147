import type { Batch } from '../../data/arrays.js';
import type { Backend } from '../../runtime/backend.js';
import { checkFloats, checkOut, loadMatrix } from '../../checks/batches.js';
import type { LowestDepth } from '../../data/clip-depth.js';
import { writeFrustumPlanes } from '../../runtime/frustum-planes.js';
import type { CullingKernels } from './kernels/index.js';

const matrix: Float32Array = /* @__PURE__ */ new Float32Array(16);

export function cullSpheres(
  { kernels, workspace }: Backend<CullingKernels>,
  lowest: LowestDepth,
  viewProjection: Batch,
  spheres: Batch,
  out?: Uint8Array,
): Uint8Array {
  const call = lowest === 0 ? 'cullSpheresZO' : 'cullSpheres';
  loadMatrix(call, 'viewProjection', viewProjection, matrix);
  const input = checkFloats(call, 'spheres', spheres, 4);
  const result = checkOut(call, out, Uint8Array, input.length / 4);

  const { parameters: planes, stream } = workspace;
  writeFrustumPlanes(matrix, lowest, planes);
  const to = stream.begin(call, result.length, result, Uint8Array, !out);
  const from = stream.input('spheres', input);
  while (stream.next()) kernels.cullSpheres(planes, from.piece, to.piece, stream.count);
  return result;
}

import type { Batch } from '../../data/arrays.js';
import type { Backend } from '../../runtime/backend.js';
import { checkFloats, checkOut, loadMatrix } from '../../checks/batches.js';
import type { LowestDepth } from '../../data/clip-depth.js';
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
  const to = stream.begin(call, result.length, result, Uint8Array);
  const from = stream.input('spheres', input);
  while (stream.next()) kernels.cullSpheres(planes, from.piece, to.piece, stream.count);
  return result;
}

/** Each bound of clip space, such as x ≥ −w, is a plane: a sum of two of the matrix's rows. */
function writeFrustumPlanes(m: Float32Array, lowest: LowestDepth, planes: Float32Array): void {
  for (let plane = 0; plane < 6; plane++) {
    const row = plane >> 1;
    const sign = plane & 1 ? -1 : 1;
    const w = plane === 4 ? -lowest : 1;
    const x = w * m[3] + sign * m[row];
    const y = w * m[7] + sign * m[row + 4];
    const z = w * m[11] + sign * m[row + 8];
    const length = Math.sqrt(x * x + y * y + z * z);
    // A plane at infinity has no normal, and nothing is outside it.
    const scale = length === 0 ? 0 : 1 / length;
    planes[4 * plane] = x * scale;
    planes[4 * plane + 1] = y * scale;
    planes[4 * plane + 2] = z * scale;
    planes[4 * plane + 3] = length === 0 ? Infinity : (w * m[15] + sign * m[row + 12]) * scale;
  }
}

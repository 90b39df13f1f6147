import type { Batch } from '../../data/arrays.js';
import type { Lighting } from './types.js';
import type { Backend } from '../../runtime/backend.js';
import { Arena } from '../../runtime/arena.js';
import { checkCompanion, checkFloats, checkOut } from '../../checks/batches.js';
import { packLighting } from './pack-lighting.js';
import type { LightingKernels } from './kernels/index.js';

export function lightVertices(
  backend: Backend<LightingKernels>,
  positions: Batch,
  normals: Batch,
  lighting: Lighting,
  out?: Float32Array,
): Float32Array {
  const call = 'lightVertices';
  const points = checkFloats(call, 'positions', positions, 3);
  const count = points.length / 3;
  const directions = checkCompanion(call, 'normals', normals, 3, count, 'positions');
  const packed = packLighting(lighting);
  const { colors } = lighting;
  const tints =
    colors === undefined
      ? undefined
      : checkCompanion(call, 'colors', colors, 3, count, 'positions');
  const result = checkOut(call, out, Float32Array, 4 * count);

  const arena = new Arena(call, backend.memory, 0, [[packed, Float32Array]]);
  const kernels = backend.kernelsIn(arena.workspace);
  const { stream } = arena.workspace;
  const block = arena.input(packed, Float32Array);
  const to = stream.begin(call, count, result, Float32Array, !out);
  const p = stream.input('positions', points);
  const n = stream.input('normals', directions);
  const c = tints && stream.input('colors', tints);
  while (stream.next())
    kernels.lightVertices(block, p.piece, n.piece, c?.piece, to.piece, stream.count);
  return result;
}

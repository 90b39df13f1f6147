import type { Batch } from '../../data/arrays.js';
import type { NormalWeighting, VertexNormalOptions } from './types.js';
import type { Backend } from '../../runtime/backend.js';
import { checkApart, checkApartOrSame } from '../../checks/overlap.js';
import { Arena, copyBack } from '../../runtime/arena.js';
import { checkTriangles } from '../../runtime/triangles.js';
import { checkEveryIndex } from '../../checks/indices.js';
import { checkChoice, checkOptions } from '../../checks/options.js';
import { checkFloats, checkOut } from '../../checks/batches.js';
import type { NormalKernels } from './kernels/index.js';

/** In the order of the `Weighting` enum. */
const WEIGHTINGS: readonly NormalWeighting[] = ['angle', 'area', 'uniform'];

export function faceNormals(
  backend: Backend<NormalKernels>,
  positions: Batch,
  indices: Batch | null,
  out?: Float32Array,
): Float32Array {
  const call = 'faceNormals';
  const points = checkFloats(call, 'positions', positions, 3);
  const corners = checkTriangles(call, indices, points.length / 3);
  const result = checkOut(call, out, Float32Array, corners.length);
  checkApart(call, 'out', result, 'positions', points);
  checkApart(call, 'out', result, 'indices', corners);

  const arena = new Arena(call, backend.memory, 0, [
    [points, Float32Array],
    [corners, Uint32Array],
    [result, Float32Array],
  ]);
  const normals = arena.output(result, Float32Array);
  const isInRange = backend
    .kernelsIn(arena.workspace)
    .faceNormals(
      arena.input(points, Float32Array),
      points.length / 3,
      arena.input(corners, Uint32Array),
      corners.length / 3,
      normals,
    );
  if (!isInRange) checkEveryIndex(call, corners, points.length / 3);
  return copyBack(normals, result);
}

export function vertexNormals(
  backend: Backend<NormalKernels>,
  positions: Batch,
  indices: Batch | null,
  options: VertexNormalOptions = {},
  out?: Float32Array,
): Float32Array {
  const call = 'vertexNormals';
  const points = checkFloats(call, 'positions', positions, 3);
  const corners = checkTriangles(call, indices, points.length / 3);
  checkOptions(call, 'options', options);
  const { weighting = 'angle' } = options;
  checkChoice(call, 'weighting', weighting, WEIGHTINGS);
  const result = checkOut(call, out, Float32Array, points.length);
  checkApartOrSame(call, result, 'positions', points);
  checkApart(call, 'out', result, 'indices', corners);

  const sumsLength = 2 * points.length;
  const arena = new Arena(call, backend.memory, sumsLength, [
    [points, Float32Array],
    [corners, Uint32Array],
    [result, Float32Array],
  ]);
  const normals = arena.output(result, Float32Array);
  const isInRange = backend
    .kernelsIn(arena.workspace)
    .vertexNormals(
      arena.input(points, Float32Array),
      points.length / 3,
      arena.input(corners, Uint32Array),
      corners.length / 3,
      WEIGHTINGS.indexOf(weighting),
      arena.scratch(sumsLength),
      normals,
    );
  if (!isInRange) checkEveryIndex(call, corners, points.length / 3);
  return copyBack(normals, result);
}

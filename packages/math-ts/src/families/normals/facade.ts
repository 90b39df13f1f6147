import type { Batch } from '../../data/arrays.js';
import type { NormalWeighting, VertexNormalOptions } from '../../data/mesh.js';
import type { Backend } from '../../runtime/backend.js';
import { checkApart, checkApartOrSame } from '../../checks/overlap.js';
import { deliver, Room } from '../../runtime/arena.js';
import type { TypedArray } from '../../runtime/workspace.js';
import { checkChoice, checkOptions, invalid } from '../../checks/options.js';
import { checkFloats, checkIntegers, checkOut } from '../../checks/batches.js';

/** In the order of the `Weighting` enum. */
export const WEIGHTINGS: readonly NormalWeighting[] = ['angle', 'area', 'uniform'];

export function faceNormals(
  backend: Backend,
  positions: Batch,
  indices: Batch,
  out?: Float32Array,
): Float32Array {
  const call = 'faceNormals';
  const points = checkFloats(call, 'positions', positions, 3);
  const corners = checkTriangles(call, indices, points.length / 3);
  const result = checkOut(call, out, Float32Array, corners.length);
  checkApart(call, 'out', result, 'positions', points);
  checkApart(call, 'out', result, 'indices', corners);

  const room = new Room(call, backend, 0, [
    [points, Float32Array],
    [corners, Uint32Array],
    [result, Float32Array],
  ]);
  const normals = room.output(result, Float32Array);
  const isInRange = room.workspace.kernels.faceNormals(
    room.input(points, Float32Array),
    points.length / 3,
    room.input(corners, Uint32Array),
    corners.length / 3,
    normals,
  );
  if (!isInRange) checkEveryIndex(call, corners, points.length / 3);
  return deliver(normals, result);
}

export function vertexNormals(
  backend: Backend,
  positions: Batch,
  indices: Batch,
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

  const room = new Room(call, backend, points.length, [
    [points, Float32Array],
    [corners, Uint32Array],
    [result, Float32Array],
  ]);
  const normals = room.output(result, Float32Array);
  const isInRange = room.workspace.kernels.vertexNormals(
    room.input(points, Float32Array),
    points.length / 3,
    room.input(corners, Uint32Array),
    corners.length / 3,
    WEIGHTINGS.indexOf(weighting),
    room.scratch(points.length),
    normals,
  );
  if (!isInRange) checkEveryIndex(call, corners, points.length / 3);
  return deliver(normals, result);
}

/** Kernels check the range of indices, faster than a loop here can, once they are 32-bit unsigned. */
function checkTriangles(call: string, indices: Batch, vertexCount: number): TypedArray {
  const corners = checkIntegers(call, 'indices', indices, 3);
  const convertsExactly = corners instanceof Uint32Array || corners instanceof Uint16Array;
  if (!convertsExactly) checkEveryIndex(call, corners, vertexCount);
  return corners;
}

/** Throws for the first index that is not a vertex's number. */
export function checkEveryIndex(call: string, indices: Batch, vertexCount: number): void {
  for (let i = 0; i < indices.length; i++) {
    const index = indices[i];
    if (!(index >= 0 && index < vertexCount && Number.isInteger(index))) {
      throw invalid(
        call,
        `indices[${i}]`,
        `an integer from 0 to below the vertex count, ${vertexCount}`,
        index,
      );
    }
  }
}

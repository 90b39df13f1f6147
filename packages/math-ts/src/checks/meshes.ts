import type { HeapArray, TypedArray } from '../data/arrays.js';
import type { Mesh, MeshSize } from '../data/mesh.js';
import { checkApart } from './overlap.js';
import { checkOptions } from './options.js';
import { checkResultArray } from './batches.js';

/** The most triangles that a generated mesh may have. */
export const MAX_TRIANGLES: number = 2 ** 25;

/** A zeroed mesh of ordinary arrays. */
export function createMesh({ vertexCount, indexCount, uvs }: MeshSize): Mesh {
  const mesh: Mesh = {
    positions: new Float32Array(3 * vertexCount),
    normals: new Float32Array(3 * vertexCount),
    indices: new Uint32Array(indexCount),
  };
  if (uvs) mesh.uvs = new Float32Array(2 * vertexCount);
  return mesh;
}

const PART_NAMES: readonly string[] = ['out.positions', 'out.normals', 'out.indices', 'out.uvs'];

/** `out` once checked, or a new mesh if there is none. */
export function checkMeshOut(
  call: string,
  out: Mesh | undefined,
  size: MeshSize,
  controlPoints?: TypedArray,
): Mesh {
  if (out === undefined) return createMesh(size);
  checkOptions(call, 'out', out);
  const parts: HeapArray[] = [
    checkResultArray(call, PART_NAMES[0], out.positions, Float32Array, 3 * size.vertexCount),
    checkResultArray(call, PART_NAMES[1], out.normals, Float32Array, 3 * size.vertexCount),
    checkResultArray(call, PART_NAMES[2], out.indices, Uint32Array, size.indexCount),
  ];
  if (size.uvs)
    parts.push(checkResultArray(call, PART_NAMES[3], out.uvs, Float32Array, 2 * size.vertexCount));
  for (let i = 0; i < parts.length; i++) {
    for (let j = 0; j < i; j++) checkApart(call, PART_NAMES[i], parts[i], PART_NAMES[j], parts[j]);
    if (controlPoints) checkApart(call, PART_NAMES[i], parts[i], 'controlPoints', controlPoints);
  }
  return out;
}

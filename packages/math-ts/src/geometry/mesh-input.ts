// What the functions that rebuild a mesh share.

import type { Batch, TypedArray } from '../data/arrays.js';
import type { Mesh } from '../data/mesh.js';
import { checkOptions } from '../checks/options.js';
import { checkCompanion, checkFloats, checkIntegers } from '../checks/batches.js';
import { checkEveryIndex } from '../checks/indices.js';

/** A mesh to read, in arrays of any kind. */
export interface MeshInput {
  positions: Batch;
  indices: Batch;
  normals?: Batch;
  uvs?: Batch;
}

/** A mesh whose vertices were merged or split. */
export interface RebuiltMesh extends Mesh {
  /** For each vertex, the input vertex that it came from: the way to carry colours or other data over. */
  sources: Uint32Array;
}

/** A checked mesh. Its arrays may be the caller's own. */
export interface CheckedMesh {
  positions: Float32Array;
  indices: Uint32Array;
  normals?: Float32Array;
  uvs?: Float32Array;
}

export function checkMesh(call: string, mesh: MeshInput): CheckedMesh {
  checkOptions(call, 'mesh', mesh);
  const positions = asFloats(checkFloats(call, 'positions', mesh.positions, 3));
  const count = positions.length / 3;
  const indices = checkIntegers(call, 'indices', mesh.indices, 3);
  checkEveryIndex(call, indices, count);
  return {
    positions,
    indices: indices instanceof Uint32Array ? indices : new Uint32Array(indices),
    normals:
      mesh.normals &&
      asFloats(checkCompanion(call, 'normals', mesh.normals, 3, count, 'positions')),
    uvs: mesh.uvs && asFloats(checkCompanion(call, 'uvs', mesh.uvs, 2, count, 'positions')),
  };
}

/** The mesh whose vertices are copies of the input's `sources`, with new normals and indices. */
export function rebuild(
  { positions, uvs }: CheckedMesh,
  sources: Uint32Array,
  normals: Float32Array,
  indices: Uint32Array,
): RebuiltMesh {
  const mesh: RebuiltMesh = { positions: gather(positions, 3, sources), normals, indices, sources };
  if (uvs) mesh.uvs = gather(uvs, 2, sources);
  return mesh;
}

function gather(array: Float32Array, stride: number, sources: Uint32Array): Float32Array {
  const out = new Float32Array(stride * sources.length);
  for (let i = 0; i < sources.length; i++) {
    for (let k = 0; k < stride; k++) out[stride * i + k] = array[stride * sources[i] + k];
  }
  return out;
}

function asFloats(array: TypedArray): Float32Array {
  return array instanceof Float32Array ? array : new Float32Array(array);
}

import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Core } from '../core.js';
import type { Mesh, MeshSize } from '../data/mesh.js';
import type { Backend } from './backend.js';
import { checkBoolean, checkInteger, checkOptions, invalid } from '../checks/options.js';
import { MAX_TRIANGLES } from '../checks/meshes.js';
import { trees } from '../families/rays/facade.js';

const TYPE_NAMES: readonly string[] = ['Float32Array', 'Uint32Array', 'Int32Array', 'Uint8Array'];

export function alloc<T extends HeapArray>(
  backend: Backend,
  type: HeapArrayType<T>,
  length: number,
): T {
  if (typeof type !== 'function' || !TYPE_NAMES.includes(type.name)) {
    throw invalid('alloc', 'type', `one of ${TYPE_NAMES.join(', ')}`, type, false);
  }
  checkInteger('alloc', 'length', length, 0, 2 ** 32 - 1);
  return backend.alloc(type, length) ?? new type(length);
}

export function allocMesh(backend: Backend, size: MeshSize): Mesh {
  const call = 'allocMesh';
  checkOptions(call, 'size', size);
  const { vertexCount, indexCount, uvs = false } = size;
  checkInteger(call, 'vertexCount', vertexCount, 0, 3 * MAX_TRIANGLES);
  checkInteger(call, 'indexCount', indexCount, 0, 3 * MAX_TRIANGLES);
  checkBoolean(call, 'uvs', uvs);
  const mesh: Mesh = {
    positions: alloc(backend, Float32Array, 3 * vertexCount),
    normals: alloc(backend, Float32Array, 3 * vertexCount),
    indices: alloc(backend, Uint32Array, indexCount),
  };
  if (uvs) mesh.uvs = alloc(backend, Float32Array, 2 * vertexCount);
  return mesh;
}

export function free(backend: Backend, thing: Parameters<Core['free']>[0]): void {
  if (!thing) return;
  const tree = trees.get(thing),
    { positions, normals, indices, uvs } = thing as Partial<Mesh>;
  if (tree?.backend === backend) trees.delete(thing);
  for (const array of [thing, tree?.array, positions, normals, indices, uvs]) backend.free(array);
}

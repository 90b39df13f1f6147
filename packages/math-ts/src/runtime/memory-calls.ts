import { MAX_TRIANGLES } from '../checks/meshes.js';
import { checkBoolean, checkInteger, checkOptions, invalid } from '../checks/options.js';
import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Mesh, MeshSize } from '../data/mesh.js';
import type { CoreBase } from './core-base.js';
import type { Memory } from './memory.js';

const TYPE_NAMES: readonly string[] = [
  'Float32Array',
  'Uint32Array',
  'Int32Array',
  'Uint16Array',
  'Uint8Array',
];

export function memoryCalls(
  memory: Memory,
): Pick<CoreBase, 'alloc' | 'allocMesh' | 'free' | 'owns'> {
  return {
    alloc: (type, length) => alloc(memory, type, length),
    allocMesh: (size) => allocMesh(memory, size),
    free: (thing) => free(memory, thing),
    owns: (array) => ArrayBuffer.isView(array) && memory.owns(array),
  };
}

function alloc<T extends HeapArray>(memory: Memory, type: HeapArrayType<T>, length: number): T {
  if (typeof type !== 'function' || !TYPE_NAMES.includes(type.name)) {
    throw invalid('alloc', 'type', `one of ${TYPE_NAMES.join(', ')}`, type, false);
  }
  checkInteger('alloc', 'length', length, 0, 2 ** 32 - 1);
  return memory.alloc(type, length) ?? new type(length);
}

function allocMesh(memory: Memory, size: MeshSize): Mesh {
  const call = 'allocMesh';
  checkOptions(call, 'size', size);
  const { vertexCount, indexCount, uvs = false } = size;
  checkInteger(call, 'vertexCount', vertexCount, 0, 3 * MAX_TRIANGLES);
  checkInteger(call, 'indexCount', indexCount, 0, 3 * MAX_TRIANGLES);
  checkBoolean(call, 'uvs', uvs);
  const mesh: Mesh = {
    positions: alloc(memory, Float32Array, 3 * vertexCount),
    normals: alloc(memory, Float32Array, 3 * vertexCount),
    indices: alloc(memory, Uint32Array, indexCount),
  };
  if (uvs) mesh.uvs = alloc(memory, Float32Array, 2 * vertexCount);
  return mesh;
}

function free(memory: Memory, thing: Parameters<CoreBase['free']>[0]): void {
  if (!thing) return;
  if (ArrayBuffer.isView(thing)) return memory.free(thing);
  memory.residents.get(thing)?.release();
  memory.residents.delete(thing);
  const { positions, normals, indices, uvs } = thing as Partial<Mesh>;
  for (const array of [positions, normals, indices, uvs]) memory.free(array);
}

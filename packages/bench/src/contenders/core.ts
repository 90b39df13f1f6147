import {
  type Core,
  createCore,
  type HeapArray,
  type HeapArrayType,
  type Mesh,
  type MeshSize,
} from '@eyespace/core-as';
import {
  type CoreContender,
  HEAP,
  ORDINARY,
  type Preparation,
  type Trial,
  TYPESCRIPT,
} from '../job/workload.js';

/** Where a core contender keeps its arrays: in the heap, or not. */
export interface Arrays {
  copy<T extends HeapArray>(array: T): T;
  floats(length: number): Float32Array;
  mesh(size: MeshSize): Mesh;
}

/** The three ways to use the core, from one description of the call. */
export function coreContenders(
  prepare: (core: Core, arrays: Arrays) => Trial,
): Record<CoreContender, Preparation> {
  const wasm = (): Core => createCore({ backend: 'wasm', heapBytes: 2 ** 30 });
  // A TypeScript core allocates ordinary arrays.
  const ordinary = (): Arrays => arraysOf(createCore({ backend: 'ts' }));
  return {
    [HEAP]: () => {
      const core = wasm();
      return prepare(core, arraysOf(core));
    },
    [ORDINARY]: () => prepare(wasm(), ordinary()),
    [TYPESCRIPT]: () => prepare(createCore({ backend: 'ts' }), ordinary()),
  };
}

function arraysOf(core: Core): Arrays {
  return {
    copy<T extends HeapArray>(array: T): T {
      const copy = core.alloc(array.constructor as HeapArrayType<T>, array.length);
      copy.set(array);
      return copy;
    },
    floats: (length) => core.alloc(Float32Array, length),
    mesh: core.allocMesh,
  };
}

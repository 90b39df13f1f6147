import type { HeapArray, HeapArrayType } from '../data/arrays.js';
import type { Bvh, Scene } from '../data/bvh.js';
import type { Mesh, MeshSize } from '../data/mesh.js';
import type { Rig } from '../data/rig.js';

/** What every core has, whichever families it was made with: its back end, and its memory. */
export interface CoreBase {
  /** Which kernels run every batch call. */
  readonly backend: 'wasm' | 'ts';
  /** Why `backend: 'auto'` chose TypeScript; otherwise `undefined`. */
  readonly fallbackReason: string | undefined;

  /**
   * A zeroed array inside the heap, which kernels use with no copy. The heap never grows, so the array
   * is never detached. When the heap is full, and on the TypeScript back end, it is an ordinary array.
   *
   * Posting a heap array to a worker clones the whole heap: post its `.slice()`.
   *
   * @param type - `Float32Array`, `Uint32Array`, `Int32Array`, `Uint16Array` or `Uint8Array`.
   * @example const colors = core.alloc(Float32Array, 4 * vertexCount);
   */
  alloc<T extends HeapArray>(type: HeapArrayType<T>, length: number): T;

  /**
   * A mesh whose arrays come from {@link CoreBase.alloc}.
   *
   * @example core.sphere(options, core.allocMesh(sphereSize(options)))
   */
  allocMesh(size: MeshSize): Mesh;

  /**
   * Returns the space of an array from `alloc`, of a mesh's arrays, of a `Bvh` or a `Rig`, or of a `Scene` without its trees.
   * A freed array aliases whatever uses the space next, so drop it. A second call, or one on a subarray or a
   * foreign array, does nothing.
   */
  free(thing: ArrayBufferView | Mesh | Bvh | Scene | Rig | null | undefined): void;

  /** Whether `array` lies in this core's heap, in space that has not been freed. */
  owns(array: unknown): boolean;
}

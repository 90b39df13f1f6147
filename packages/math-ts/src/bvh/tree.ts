import type { Resident, ResidentArray } from '../runtime/memory.js';
import type { Workspace } from '../runtime/workspace.js';

let changes: number = 0;

/** How often any tree has been refitted or freed. While it stays the same, a scene need not check its meshes. */
export function changeCount(): number {
  return changes;
}

/** A mesh's tree or a scene, as facades and kernels see it. `layout.ts` describes its words. */
export class Tree implements Resident {
  readonly workspace: Workspace;
  readonly words: Int32Array;
  /** The same memory as `words`. */
  readonly floats: Float32Array;
  /** What a WebAssembly kernel is given in place of this object. */
  readonly address: number;
  /** The `changeCount` just after its last refit. */
  version: number = 0;
  isFreed: boolean = false;

  /** @param meshes - A scene's mesh trees, in the order of its table. */
  constructor(
    private readonly resident: ResidentArray,
    readonly meshes: readonly Tree[] = [],
  ) {
    const { workspace, array } = resident;
    this.workspace = workspace;
    this.words = array;
    this.address = array.byteOffset;
    this.floats = new Float32Array(array.buffer, this.address, array.length);
  }

  markChanged(): void {
    this.version = ++changes;
  }

  release(): void {
    this.resident.release();
    this.isFreed = true;
    this.markChanged();
  }
}

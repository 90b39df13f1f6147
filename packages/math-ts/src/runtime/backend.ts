import type { Memory } from './memory.js';
import type { Workspace } from './workspace.js';

/**
 * What one family's facade works with: the core's memory, and the family's kernels.
 *
 * A kernel may assume that the facade has checked every argument, and that its workspace reaches every
 * array. An output may be the input of the same layout. A SIMD kernel may read a little past the end of an
 * array, but every kernel writes only inside its outputs and scratch.
 */
export class Backend<Kernels> {
  /** The core's main workspace. */
  readonly workspace: Workspace;
  private mainKernels: Kernels | undefined = undefined;

  constructor(
    readonly memory: Memory,
    private readonly load: (workspace: Workspace) => Kernels,
  ) {
    this.workspace = memory.workspace;
  }

  /** The kernels of the main workspace, loaded on first use. */
  get kernels(): Kernels {
    return (this.mainKernels ??= this.load(this.workspace));
  }

  /** For an arena or a resident array, which may have overflowed into another workspace. */
  kernelsIn(workspace: Workspace): Kernels {
    return workspace === this.workspace ? this.kernels : this.load(workspace);
  }
}

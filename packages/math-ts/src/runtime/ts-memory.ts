import * as kernels from '../families/index.js';
import type { Backend, Kept, Loan } from './backend.js';
import { Spare } from './weak-cache.js';
import { Workspace, WORKSPACE_BYTES } from './workspace.js';

const SMALL_LOAN_BYTES: number = 64 * 1024;

/** Calls are synchronous, so all cores can share one. */
const spare: Spare<ArrayBuffer> = /* @__PURE__ */ new Spare((bytes) => new ArrayBuffer(bytes));

/** The TypeScript back end. Its kernels reach every array of the right type, so it has no heap. */
export function createTsBackend(): Backend {
  const buffer = new ArrayBuffer(SMALL_LOAN_BYTES + WORKSPACE_BYTES);
  const home = new Workspace(() => ({ ...kernels }), buffer, SMALL_LOAN_BYTES);
  return {
    name: 'ts',
    home,
    lend: (bytes): Loan => ({
      workspace: home,
      buffer: bytes <= SMALL_LOAN_BYTES ? buffer : spare.withAtLeast(bytes),
      byteOffset: 0,
    }),
    alloc: (): undefined => undefined,
    keep: (words): Kept => ({ workspace: home, array: words.slice() }),
    free: (): void => {},
    owns: (): boolean => false,
  };
}

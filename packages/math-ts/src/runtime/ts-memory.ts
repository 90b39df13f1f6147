import type { Memory, ResidentArray, ScratchBlock } from './memory.js';
import { WeakCache } from './weak-cache.js';
import { Workspace, WORKSPACE_BYTES } from './workspace.js';

const SMALL_SCRATCH_BYTES: number = 64 * 1024;

/** Calls are synchronous, so all cores can share one. */
const largeScratch: WeakCache<ArrayBuffer> = /* @__PURE__ */ new WeakCache(
  (bytes) => new ArrayBuffer(bytes),
);

/** TypeScript kernels reach every array of the right type, so their memory has no heap. */
export function createTsMemory(): Memory {
  const buffer = new ArrayBuffer(SMALL_SCRATCH_BYTES + WORKSPACE_BYTES);
  const workspace = new Workspace(buffer, SMALL_SCRATCH_BYTES);
  const reserve = (length: number): ResidentArray => ({
    workspace,
    array: new Int32Array(length),
    release: (): void => {},
  });
  return {
    workspace,
    residents: new WeakMap(),
    scratch: (bytes): ScratchBlock => ({
      workspace,
      buffer: bytes <= SMALL_SCRATCH_BYTES ? buffer : largeScratch.withAtLeast(bytes),
      byteOffset: 0,
    }),
    alloc: (): undefined => undefined,
    reserve,
    reserveIn: (_, length) => reserve(length),
    free: (): void => {},
    owns: (): boolean => false,
  };
}

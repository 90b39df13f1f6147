import { aligned, READ_SLACK, Workspace, WORKSPACE_BYTES } from '@eyespace/math-ts/internal';
import { kernelModule } from './module.js';
import { type KernelExports, kernelsOver } from './wasm-kernels.js';

const PAGE_BYTES: number = 65536;

/** More than an instance needs for itself: the kernels' static data, its workspace and the slack. */
export const INSTANCE_BYTES: number = 3 * PAGE_BYTES;

/** The kernels with a memory of their own, of which `start` to `end` is free to use. */
export interface Instance {
  workspace: Workspace;
  /** By identity, so that neither a subarray nor a second `free` can release another array's space. */
  allocations: WeakMap<object, number>;
  start: number;
  end: number;
}

/** The memory's size is fixed: growing it would detach every view, and slow all typed-array code. */
export function instantiate(bytes: number): Instance {
  const module = kernelModule();
  const pages = Math.ceil(bytes / PAGE_BYTES);
  const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const wasm = exports as KernelExports;
  const allocations = new WeakMap<object, number>();
  const workspace = new Workspace(
    (stream) => kernelsOver(wasm, stream),
    memory.buffer,
    aligned(wasm.staticEnd()),
    allocations,
  );
  return {
    workspace,
    allocations,
    start: aligned(workspace.byteOffset + WORKSPACE_BYTES),
    end: pages * PAGE_BYTES - READ_SLACK,
  };
}

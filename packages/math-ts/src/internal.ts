/**
 * What a back end in another package builds on. It is not public API: any release may change it.
 *
 * @internal
 * @module
 */

export type { Backend, Kept, Loan } from './runtime/backend.js';
export { READ_SLACK, type Kernels } from './runtime/kernels.js';
export { aligned } from './runtime/arena.js';
export { Spare } from './runtime/weak-cache.js';
export type { Stream } from './runtime/stream.js';
export { createTsBackend } from './runtime/ts-memory.js';
export { decode } from './backend/wasm-text.js';
export { Workspace, WORKSPACE_BYTES } from './runtime/workspace.js';
export { checkChoice, checkInteger, checkOptions } from './checks/options.js';
export { coreOver } from './runtime/family.js';

/**
 * What a back end in another package builds on. It is not public API: any release may change it.
 *
 * @internal
 * @module
 */

export type { Backend, Kept, Loan } from './backend/backend.js';
export { READ_SLACK, type Kernels } from './backend/kernels.js';
export { aligned } from './backend/room.js';
export { Spare } from './backend/spare.js';
export type { Stream } from './backend/stream.js';
export { createTsBackend } from './backend/ts-backend.js';
export { decode } from './backend/wasm-text.js';
export { Workspace, WORKSPACE_BYTES } from './backend/workspace.js';
export { checkChoice, checkInteger, checkOptions } from './checks.js';
export { coreOver } from './facade/core-over.js';

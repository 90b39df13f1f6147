/**
 * What a back end in another package builds on. It is not public API: any release may change it.
 *
 * @internal
 * @module
 */

export { checkChoice, checkInteger, checkOptions, invalid } from './checks/options.js';
export { checkOrder } from './checks/selection.js';
export type { FamilyKernels } from './families/index.js';
export { aligned } from './runtime/arena.js';
export {
  assembleCore,
  assembleTsCore,
  checkFamilies,
  type FamilyDefinition,
} from './runtime/family.js';
export type { Memory, ResidentArray, ScratchBlock } from './runtime/memory.js';
export { WeakCache } from './runtime/weak-cache.js';
export { Workspace, WORKSPACE_BYTES } from './runtime/workspace.js';

/**
 * The core. `@eyespace/math-ts` has all of it but WebAssembly, and a `createCore` with no options.
 *
 * @module core-as
 */

export * from '@eyespace/math-ts';
export { createCore, type CoreOptions } from './create-core.js';

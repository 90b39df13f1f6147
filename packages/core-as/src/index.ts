/**
 * The core. `@eyespace/math-ts` has all of it but WebAssembly, and a `createCore` with no options.
 *
 * @module core-as
 */

export * from '@eyespace/math-ts';
export { type CoreOptions, createCore, createCoreWith } from './create-core.js';
export {
  animationCalls,
  cullingCalls,
  lightingCalls,
  matrixCalls,
  normalCalls,
  pointCalls,
  rayCalls,
  shapeCalls,
  rigCalls,
  surfaceCalls,
} from './families.js';

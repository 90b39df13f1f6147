export * from '@eyespace/math-ts';
export { createCore, type CoreOptions } from './create-core.js';

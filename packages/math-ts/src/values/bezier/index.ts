export * from './curve.js';
export * from './patch.js';

export * from './algebra.js';
export * from './camera.js';
export * from './decompose.js';
export * from './projection.js';
export * from './transforms.js';

export * from './algebra.js';
export * from './pixel-ray.js';
export * from './rotate.js';
export * from './window.js';

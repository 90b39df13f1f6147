export * from './algebra.js';
export * from './window.js';

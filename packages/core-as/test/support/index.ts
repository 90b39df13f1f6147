export * from '../../../math-ts/test/support.js';
export * from './cores.js';

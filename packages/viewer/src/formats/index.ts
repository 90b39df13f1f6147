/**
 * Reads and writes 3D model files. It needs no DOM, so it runs in Node and in workers too.
 *
 * @module viewer/formats
 */

export type * from './model.js';
export { createPoser, type Poser } from './animation/create-poser.js';
export { type ModelRig, rigOf } from './animation/core-rig.js';
export type { PoseLayer } from './animation/posed-model.js';
export { ModelError } from './model-error.js';
export { readModel } from './read-model.js';
export { writeModel } from './write/write-model.js';

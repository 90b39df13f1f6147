/**
 * Helpers that work on three.js's own objects, however their attributes are stored.
 *
 * @module three
 */

export { type Culler, cullInstancedMesh } from './culler.js';
export { computeVertexNormals } from './normals.js';
export { accelerateRaycast, type Picker } from './picker.js';

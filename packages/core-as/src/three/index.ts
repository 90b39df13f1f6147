/**
 * Helpers that work on three.js's own objects, however their attributes are stored.
 *
 * @module three
 */

export { animateCrowd, type Crowd } from './crowd.js';
export { type Culler, cullInstancedMesh } from './culler.js';
export { computeVertexNormals } from './normals.js';
export { accelerateRaycast, type Picker } from './picker.js';
export { accelerateScene, type ScenePicker } from './scene-picker.js';

declare module 'three' {
  interface Raycaster {
    /** For `accelerateScene` and `accelerateRaycast`: whether the nearest hit is enough. three-mesh-bvh reads it too. */
    firstHitOnly?: boolean;
  }
}

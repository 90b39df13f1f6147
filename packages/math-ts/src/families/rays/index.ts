import { defineFamily, type Family } from '../../runtime/family.js';
import { intersectRaysAll } from './all-hits-facade.js';
import { boundsOf } from './bounds-facade.js';
import { closestPoints } from './closest-facade.js';
import { cullScene } from './cull-facade.js';
import { kernels } from './kernels/index.js';
import { intersectRays, occludedRays } from './ray-facade.js';
import { loadBvh, saveBvh } from './saved-tree-facade.js';
import { buildScene, refitScene } from './scene-facade.js';
import { buildBvh, refitBvh } from './tree-facade.js';
import type { RayCalls, SceneClosestPoints, SceneHitLists, SceneHits } from './types.js';

/** The family that builds trees over meshes and scenes, casts rays at them, finds their closest points, and culls them. */
export const rayCalls: Family<RayCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): RayCalls => ({
    buildBvh: (positions, indices) => buildBvh(backend, positions, indices),
    refitBvh: (bvh, positions) => refitBvh(backend, bvh, positions),
    saveBvh: (bvh) => saveBvh(backend, bvh),
    loadBvh: (bytes) => loadBvh(backend, bytes),
    buildScene: (trees, matrices, options) => buildScene(backend, trees, matrices, options),
    refitScene: (scene, matrices, options) => refitScene(backend, scene, matrices, options),
    boundsOf: (target) => boundsOf(backend, target),
    // The overloads say which results have `instances`.
    intersectRays: (target, rays, out) => intersectRays(backend, target, rays, out) as SceneHits,
    intersectRaysAll: (target, rays, out) =>
      intersectRaysAll(backend, target, rays, out) as SceneHitLists,
    occludedRays: (target, rays, out) => occludedRays(backend, target, rays, out),
    closestPoints: (target, points, options, out) =>
      closestPoints(backend, target, points, options, out) as SceneClosestPoints,
    cullScene: (m, scene, options, out) => cullScene(backend, -1, m, scene, options, out),
    cullSceneZO: (m, scene, options, out) => cullScene(backend, 0, m, scene, options, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { kernels } from './kernels/index.js';
import { closestPoints, intersectRays, occludedRays } from './query-facade.js';
import { buildBvh, refitBvh } from './tree-facade.js';
import type { RayCalls } from './types.js';

/** The family that casts rays at a mesh, and finds its closest points. */
export const rayCalls: Family<RayCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): RayCalls => ({
    buildBvh: (positions, indices) => buildBvh(backend, positions, indices),
    refitBvh: (bvh, positions) => refitBvh(backend, bvh, positions),
    intersectRays: (bvh, rays, out) => intersectRays(backend, bvh, rays, out),
    occludedRays: (bvh, rays, out) => occludedRays(backend, bvh, rays, out),
    closestPoints: (bvh, points, options, out) => closestPoints(backend, bvh, points, options, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { buildBvh, intersectRays, occludedRays } from './facade.js';
import { kernels } from './kernels/index.js';
import type { RayCalls } from './types.js';

/** The family that casts rays at a mesh. */
export const rayCalls: Family<RayCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): RayCalls => ({
    buildBvh: (positions, indices) => buildBvh(backend, positions, indices),
    intersectRays: (bvh, rays, out) => intersectRays(backend, bvh, rays, out),
    occludedRays: (bvh, rays, out) => occludedRays(backend, bvh, rays, out),
  }),
);

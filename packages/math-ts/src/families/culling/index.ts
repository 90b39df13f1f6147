import { defineFamily, type Family } from '../../runtime/family.js';
import { cullSpheres } from './facade.js';
import { kernels } from './kernels/index.js';
import type { CullingCalls } from './types.js';

/** The family that tests spheres against a frustum. */
export const cullingCalls: Family<CullingCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): CullingCalls => ({
    cullSpheres: (m, spheres, out) => cullSpheres(backend, -1, m, spheres, out),
    cullSpheresZO: (m, spheres, out) => cullSpheres(backend, 0, m, spheres, out),
  }),
);

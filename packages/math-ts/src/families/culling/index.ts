import { defineFamily, type Family } from '../../runtime/family.js';
import { cullSpheres } from './facade.js';
import { gather } from './gather-facade.js';
import { kernels } from './kernels/index.js';
import { cullInstances, sortByDepth } from './order-facade.js';
import type { CullingCalls } from './types.js';

/** The family that culls spheres and instances, sorts them by depth, and gathers what is left. */
export const cullingCalls: Family<CullingCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): CullingCalls => ({
    cullSpheres: (m, spheres, out) => cullSpheres(backend, -1, m, spheres, out),
    cullSpheresZO: (m, spheres, out) => cullSpheres(backend, 0, m, spheres, out),
    cullInstances: (m, matrices, spheres, options, out) =>
      cullInstances(backend, -1, m, matrices, spheres, options, out),
    cullInstancesZO: (m, matrices, spheres, options, out) =>
      cullInstances(backend, 0, m, matrices, spheres, options, out),
    sortByDepth: (m, points, out) => sortByDepth(backend, m, points, out),
    gather: (items, width, selection, out) => gather(backend, items, width, selection, out),
  }),
);

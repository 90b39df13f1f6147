import { defineFamily, type Family } from '../../runtime/family.js';
import { subdividePatches, tessellatePatches } from './patches-facade.js';
import { planPatches } from './plan-facade.js';
import { sphere } from './sphere-facade.js';
import { kernels } from './kernels/index.js';
import type { SurfaceCalls } from './types.js';

/** The family that makes meshes of spheres and Bézier patches. */
export const surfaceCalls: Family<SurfaceCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): SurfaceCalls => ({
    sphere: (options, out) => sphere(backend, options, out),
    planPatches,
    tessellatePatches: (points, options, out) => tessellatePatches(backend, points, options, out),
    subdividePatches: (points, levels, out) => subdividePatches(backend, points, levels, out),
  }),
);

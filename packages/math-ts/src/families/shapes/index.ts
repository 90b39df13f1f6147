import { defineFamily, type Family } from '../../runtime/family.js';
import { kernels } from './kernels/index.js';
import { overlapEach, overlapFrustum } from './overlap-facade.js';
import { closestToSegments } from './segment-facade.js';
import type { ShapeCalls } from './types.js';

/** The family that finds what lies in a sphere, a box or a frustum, and what a capsule touches. */
export const shapeCalls: Family<ShapeCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): ShapeCalls => ({
    overlapSpheres: (target, spheres, options, out) =>
      overlapEach(backend, 'overlapSpheres', target, spheres, options, out),
    overlapBoxes: (target, boxes, options, out) =>
      overlapEach(backend, 'overlapBoxes', target, boxes, options, out),
    overlapFrustum: (target, m, options, out) =>
      overlapFrustum(backend, -1, target, m, options, out),
    overlapFrustumZO: (target, m, options, out) =>
      overlapFrustum(backend, 0, target, m, options, out),
    closestToSegments: (target, segments, options, out) =>
      closestToSegments(backend, target, segments, options, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { projectPoints, transformNormals, transformPoints } from './facade.js';
import { kernels } from './kernels/index.js';
import type { PointCalls } from './types.js';

/** The family that transforms and projects points and normals. */
export const pointCalls: Family<PointCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): PointCalls => ({
    transformPoints: (m, points, out) => transformPoints(backend, m, points, out),
    transformNormals: (m, normals, out) => transformNormals(backend, m, normals, out),
    projectPoints: (m, points, viewport, out) =>
      projectPoints(backend, -1, m, points, viewport, out),
    projectPointsZO: (m, points, viewport, out) =>
      projectPoints(backend, 0, m, points, viewport, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { lightVertices } from './facade.js';
import { kernels } from './kernels/index.js';
import type { LightingCalls } from './types.js';

/** The family that lights vertices. */
export const lightingCalls: Family<LightingCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): LightingCalls => ({
    lightVertices: (positions, normals, lighting, out) =>
      lightVertices(backend, positions, normals, lighting, out),
  }),
);

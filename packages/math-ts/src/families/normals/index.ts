import { defineFamily, type Family } from '../../runtime/family.js';
import { faceNormals, vertexNormals } from './facade.js';
import { kernels } from './kernels/index.js';
import type { NormalCalls } from './types.js';

/** The family that computes a mesh's normals. */
export const normalCalls: Family<NormalCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): NormalCalls => ({
    faceNormals: (positions, indices, out) => faceNormals(backend, positions, indices, out),
    vertexNormals: (positions, indices, options, out) =>
      vertexNormals(backend, positions, indices, options, out),
  }),
);

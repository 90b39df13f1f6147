import { defineFamily, type Family } from '../../runtime/family.js';
import {
  composeMatrices,
  invertMatrices,
  multiplyMatrices,
  normalMatrices,
  worldMatrices,
} from './facade.js';
import { kernels } from './kernels/index.js';
import type { MatrixCalls } from './types.js';

/** The family that multiplies, inverts and composes matrices. */
export const matrixCalls: Family<MatrixCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): MatrixCalls => ({
    multiplyMatrices: (a, b, out) => multiplyMatrices(backend, a, b, out),
    invertMatrices: (m, out) => invertMatrices(backend, m, out),
    normalMatrices: (m, out) => normalMatrices(backend, m, out),
    composeMatrices: (t, r, s, out) => composeMatrices(backend, t, r, s, out),
    worldMatrices: (locals, parents, out) => worldMatrices(backend, locals, parents, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { addScaled, multiplyQuaternions, slerpQuaternions } from './facade.js';
import { kernels } from './kernels/index.js';
import { skinVertices } from './skin-facade.js';
import type { AnimationCalls } from './types.js';

/** The family that moves, turns and skins. */
export const animationCalls: Family<AnimationCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): AnimationCalls => ({
    addScaled: (a, b, scale, out) => addScaled(backend, a, b, scale, out),
    multiplyQuaternions: (a, b, out) => multiplyQuaternions(backend, a, b, out),
    slerpQuaternions: (a, b, t, out) => slerpQuaternions(backend, a, b, t, out),
    skinVertices: (skin, jointMatrices, out) => skinVertices(backend, skin, jointMatrices, out),
  }),
);

import { defineFamily, type Family } from '../../runtime/family.js';
import { buildRig } from './build-facade.js';
import { kernels } from './kernels/index.js';
import { poseMatrices } from './matrices-facade.js';
import { sampleRig } from './sample-facade.js';
import type { RigCalls } from './types.js';

/** The family that samples and blends animation clips for many characters, and makes their joints' matrices. */
export const rigCalls: Family<RigCalls> = /* @__PURE__ */ defineFamily(
  kernels,
  (backend): RigCalls => ({
    buildRig: (input) => buildRig(backend, input),
    sampleRig: (rig, layers, out) => sampleRig(backend, rig, layers, out),
    poseMatrices: (rig, poses, options, out) => poseMatrices(backend, rig, poses, options, out),
  }),
);

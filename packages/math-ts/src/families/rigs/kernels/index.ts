import type { PackedRig } from '../packed-rig.js';
import { poseMatrices } from './pose-matrices.js';
import { samplePoses } from './sample-poses.js';

/** `layout.ts` describes a `rig`. Its working space has the layers or the roots of `count` characters. */
export interface RigKernels {
  /** Writes their poses, from character `first` of the arrays on. */
  samplePoses(
    rig: PackedRig,
    layerCount: number,
    first: number,
    count: number,
    translations: Float32Array,
    rotations: Float32Array,
    scales: Float32Array,
  ): void;
  /** Reads poses from character `first` on, and writes matrices from character `firstOut` on. */
  poseMatrices(
    rig: PackedRig,
    translations: Float32Array,
    rotations: Float32Array,
    scales: Float32Array,
    first: number,
    count: number,
    out: Float32Array,
    firstOut: number,
  ): void;
}

export const kernels: RigKernels = { samplePoses, poseMatrices };

import { addScaled } from './add-scaled.js';
import { multiplyQuaternions } from './multiply-quaternions.js';
import { type JointArray, skinVertices } from './skin-vertices.js';
import { slerpQuaternions } from './slerp-quaternions.js';

export type { JointArray };

/** A step is the floats from one item to the next. An input whose step is 0 holds its one item four times. */
export interface AnimationKernels {
  addScaled(
    a: Float32Array,
    b: Float32Array,
    scale: number,
    out: Float32Array,
    count: number,
  ): void;
  multiplyQuaternions(
    a: Float32Array,
    aStep: number,
    b: Float32Array,
    bStep: number,
    out: Float32Array,
    count: number,
  ): void;
  slerpQuaternions(
    a: Float32Array,
    aStep: number,
    b: Float32Array,
    bStep: number,
    t: Float32Array,
    tStep: number,
    out: Float32Array,
    count: number,
  ): void;
  /** False, with nothing written, if a joint that has a weight is out of range. */
  skinVertices(
    positions: Float32Array,
    normals: Float32Array | undefined,
    joints: JointArray,
    bytesPerJoint: number,
    weights: Float32Array,
    count: number,
    matrices: Float32Array,
    jointCount: number,
    outPositions: Float32Array,
    outNormals: Float32Array | undefined,
  ): boolean;
}

export const kernels: AnimationKernels = {
  addScaled,
  multiplyQuaternions,
  slerpQuaternions,
  skinVertices,
};

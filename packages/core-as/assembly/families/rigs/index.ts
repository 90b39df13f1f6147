// The `RigKernels` of math-ts, with a byte address in place of each array and rig.

export { poseMatrices } from './pose-matrices';
export { samplePoses } from './sample-poses';

// The `AnimationKernels` of math-ts, with a byte address in place of each array.

export { addScaled } from './add-scaled';
export { multiplyQuaternions } from './multiply-quaternions';
export { skinVertices } from './skin-vertices';
export { slerpQuaternions } from './slerp-quaternions';

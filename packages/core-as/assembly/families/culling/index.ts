// The `CullingKernels` of math-ts, with a byte address in place of each array.

export { cullSpheres } from './cull-spheres';

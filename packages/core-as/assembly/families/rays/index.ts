// The `RayKernels` of math-ts, with a byte address in place of each array.

export { castRays } from './cast-rays';

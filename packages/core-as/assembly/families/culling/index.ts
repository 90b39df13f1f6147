// The `CullingKernels` of math-ts, with a byte address in place of each array.

export { cullSpheres } from './cull-spheres';
export { gather } from './gather';
export { instanceKeys, pointKeys } from './keys';
export { listByIndex, listByKey } from '../../sorting/lists';

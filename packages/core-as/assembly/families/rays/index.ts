// The `RayKernels` of math-ts, with a byte address in place of each array.

export { anyHits } from './cast/any-hits';
export { nearestHits } from './cast/nearest-hits';
export { closestPoints } from './closest/closest-points';
export { planTree } from './tree/plan-tree';
export { refitTree } from './tree/refit-tree';

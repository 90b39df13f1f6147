// The `RayKernels` of math-ts, with a byte address in place of each array, tree and list.

export { listByIndex, listByKey } from '../../sorting/lists';
export { allHits, allHitsOfOne } from './cast/all-hits';
export { anyHit, anyHits } from './cast/any-hits';
export { nearestHit, nearestHits } from './cast/nearest-hits';
export { closestPoints } from './closest/closest-points';
export { listVisible, visibleKeys } from './scene/cull-scene';
export { planScene } from './scene/plan-scene';
export { refitScene } from './scene/refit-scene';
export { areMembersValid } from './tree/check-members';
export { planTree } from './tree/plan-tree';
export { refitTree } from './tree/refit-tree';

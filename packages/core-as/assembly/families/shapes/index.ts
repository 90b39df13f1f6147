// The `ShapeKernels` of math-ts, with a byte address in place of each array, tree and list.

export { overlapBoxes, overlapFrustum, overlapSpheres } from './overlap/overlaps';
export { closestToSegments } from './segments/closest-to-segments';

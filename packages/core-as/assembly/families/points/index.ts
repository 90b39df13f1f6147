// The `PointKernels` of math-ts, with a byte address in place of each array.

export { transformNormals } from './transform-normals';
export { projectPoints, transformPoints } from './transform-points';

// The `NormalKernels` of math-ts, with a byte address in place of each array.

export { faceNormals } from './face-normals';
export { vertexNormals } from './vertex-normals';

// The `LightingKernels` of math-ts, with a byte address in place of each array.

export { lightVertices } from './light-vertices';

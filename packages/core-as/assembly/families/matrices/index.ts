// The `MatrixKernels` of math-ts, with a byte address in place of each array.

export { composeMatrices } from '../../simd/compose-matrices';
export { invertMatrices } from './invert-matrices';
export { multiplyMatrices } from './multiply-matrices';
export { normalMatrices } from './normal-matrices';
export { worldMatrices } from './world-matrices';

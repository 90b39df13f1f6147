import { composeMatrices } from './compose-matrices.js';
import { invertMatrices } from './invert-matrices.js';
import { multiplyMatrices } from './multiply-matrices.js';
import { normalMatrices } from './normal-matrices.js';
import { worldMatrices } from './world-matrices.js';

export interface MatrixKernels {
  /** A step is the floats from one matrix to the next: 16, or 0 to repeat a single one. */
  multiplyMatrices(
    a: Float32Array,
    aStep: number,
    b: Float32Array,
    bStep: number,
    out: Float32Array,
    count: number,
  ): void;
  invertMatrices(m: Float32Array, out: Float32Array, count: number): void;
  normalMatrices(m: Float32Array, out: Float32Array, count: number): void;
  /** An input whose step is 0 holds its one item four times. */
  composeMatrices(
    translations: Float32Array,
    translationStep: number,
    rotations: Float32Array,
    rotationStep: number,
    scales: Float32Array,
    scaleStep: number,
    out: Float32Array,
    count: number,
  ): void;
  worldMatrices(locals: Float32Array, parents: Int32Array, out: Float32Array, count: number): void;
}

export const kernels: MatrixKernels = {
  composeMatrices,
  invertMatrices,
  multiplyMatrices,
  worldMatrices,
  normalMatrices,
};

import { faceNormals } from './face-normals.js';
import { vertexNormals } from './vertex-normals.js';

export interface NormalKernels {
  // These two return false, with `out` untouched, if an index is out of range.
  faceNormals(
    positions: Float32Array,
    vertexCount: number,
    indices: Uint32Array,
    triangleCount: number,
    out: Float32Array,
  ): boolean;
  /** `weighting` is a `Weighting`. `sums` has six doubles for each vertex, in any state. */
  vertexNormals(
    positions: Float32Array,
    vertexCount: number,
    indices: Uint32Array,
    triangleCount: number,
    weighting: number,
    sums: Float64Array,
    out: Float32Array,
  ): boolean;
}

export const kernels: NormalKernels = { faceNormals, vertexNormals };

import { lightVertices } from './light-vertices.js';

export interface LightingKernels {
  /** `lighting` is laid out as `LightingField` says. */
  lightVertices(
    lighting: Float32Array,
    positions: Float32Array,
    normals: Float32Array,
    colors: Float32Array | undefined,
    out: Float32Array,
    count: number,
  ): void;
}

export const kernels: LightingKernels = { lightVertices };

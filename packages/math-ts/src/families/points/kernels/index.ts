import { transformNormals } from './transform-normals.js';
import { projectPoints, transformPoints } from './transform-points.js';

export interface PointKernels {
  /** Ignores the matrix's bottom row. */
  transformPoints(m: Float32Array, points: Float32Array, out: Float32Array, count: number): void;
  /** Divides by w. */
  projectPoints(m: Float32Array, points: Float32Array, out: Float32Array, count: number): void;
  /** `m` is the 3×3 normal matrix. */
  transformNormals(m: Float32Array, normals: Float32Array, out: Float32Array, count: number): void;
}

export const kernels: PointKernels = { transformNormals, projectPoints, transformPoints };

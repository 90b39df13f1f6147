import { cullSpheres } from './cull-spheres.js';

export interface CullingKernels {
  /** Six planes, each a unit inward normal and an offset. */
  cullSpheres(planes: Float32Array, spheres: Float32Array, out: Uint8Array, count: number): void;
}

export const kernels: CullingKernels = { cullSpheres };

import type { AnimationKernels } from './animation/kernels/index.js';
import type { CullingKernels } from './culling/kernels/index.js';
import type { LightingKernels } from './lighting/kernels/index.js';
import type { MatrixKernels } from './matrices/kernels/index.js';
import type { NormalKernels } from './normals/kernels/index.js';
import type { PointKernels } from './points/kernels/index.js';
import type { RayKernels } from './rays/kernels/index.js';
import type { ShapeKernels } from './shapes/kernels/index.js';
import type { RigKernels } from './rigs/kernels/index.js';
import type { SurfaceKernels } from './surfaces/kernels/index.js';

/** What each folder of core-as's assembly/families/ must export. */
export interface FamilyKernels {
  animation: AnimationKernels;
  culling: CullingKernels;
  lighting: LightingKernels;
  matrices: MatrixKernels;
  normals: NormalKernels;
  points: PointKernels;
  rays: RayKernels;
  shapes: ShapeKernels;
  rigs: RigKernels;
  surfaces: SurfaceKernels;
}

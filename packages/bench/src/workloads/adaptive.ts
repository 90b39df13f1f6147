// Planning the teapot's mesh and making it, as a frame loop would.

import {
  bezier,
  createCore,
  mat4,
  type Mesh,
  patchesSize,
  type PlanOptions,
  segmentsForTolerance,
  teapot,
  vec3,
} from '@eyespace/core-as';
import { coreContenders } from '../contenders/core.js';
import { itemOf, tabulate } from '../job/inputs.js';
import {
  type CoreContender,
  defineWorkload,
  HEAP,
  type Job,
  type Workload,
} from '../job/workload.js';

const UNIFORM = 'our uniform grid';
const SAMPLES: number = 2000;

const FOVY: number = 0.6;
const VIEWPORT: readonly number[] = [0, 0, 1920, 1080];
const VIEW: number[] = mat4.lookAt([3, -8, 5], [0, 0, 1.5], [0, 0, 1], []);

/** The share of some points of the exact surface that are as near to the mesh as they should be. */
function shareWithin(
  { positions, indices }: Mesh,
  allowedAt: (point: Float32Array) => number,
): number[] {
  const patches = teapot(),
    core = createCore({ backend: 'ts' });
  const points = tabulate(SAMPLES, 3, (i) =>
    bezier.patchPoint(
      itemOf(patches, 48, i % 32),
      [3, 3],
      (i * 0.7548776662) % 1,
      (i * 0.569840291) % 1,
    ),
  );
  const { distances } = core.closestPoints(core.buildBvh(positions, indices), points);
  return [
    distances.filter((distance, i) => distance <= allowedAt(itemOf(points, 3, i))).length / SAMPLES,
  ];
}

function planned(
  options: PlanOptions,
  allowedAt: (point: Float32Array) => number,
): Job<CoreContender> {
  const size = createCore({ backend: 'ts' }).planPatches(teapot(), options);
  return {
    items: size.indexCount / 3,
    bytes: 24 * size.vertexCount + 4 * size.indexCount,
    reference: () => [1],
    contenders: coreContenders(
      (core, arrays) => {
        const patches = arrays.copy(teapot()),
          mesh = arrays.out(({ allocMesh }) => allocMesh(size));
        return () => core.tessellatePatches(patches, core.planPatches(patches, options), mesh);
      },
      (mesh) => shareWithin(mesh, allowedAt),
    ),
  };
}

export const adaptive: Workload = defineWorkload({
  id: 'adaptive',
  title: 'Plan and tessellate the teapot, to a tolerance in units',
  unit: 'triangles',
  size: 100_000,
  rivals: { [UNIFORM]: 'in WebAssembly, with three times the triangles for the same tolerance' },
  create(size) {
    // 1e-3 at the default size.
    const tolerance = 100 / size,
      job = planned({ tolerance }, () => tolerance),
      options = { segments: segmentsForTolerance(teapot(), tolerance) };
    const uniform = coreContenders(
      (core, arrays) => {
        const patches = arrays.copy(teapot()),
          mesh = core.allocMesh(patchesSize(32, options));
        return () => core.tessellatePatches(patches, options, mesh);
      },
      (mesh) => shareWithin(mesh, () => tolerance),
    );
    return { ...job, contenders: { ...job.contenders, [UNIFORM]: uniform[HEAP] } };
  },
});

export const adaptiveInView: Workload = defineWorkload({
  id: 'adaptive-view',
  title: 'Plan and tessellate the teapot, to a tolerance in pixels',
  unit: 'triangles',
  size: 40_000,
  rivals: {},
  create(size) {
    // Half a pixel at the default size.
    const tolerance = 20_000 / size,
      mvp = mat4.multiply(mat4.perspective(FOVY, VIEWPORT[2] / VIEWPORT[3], 0.1, 100), VIEW),
      pixelAtOne = Math.tan(FOVY / 2) / (VIEWPORT[3] / 2);
    return planned(
      { tolerance, mvp, viewport: VIEWPORT },
      (point) => tolerance * pixelAtOne * -vec3.transformMat4(point, VIEW)[2],
    );
  },
});

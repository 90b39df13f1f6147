import { checkFloats } from '../../checks/batches.js';
import { checkMeshOut, MAX_TRIANGLES } from '../../checks/meshes.js';
import {
  checkBoolean,
  checkInteger,
  checkOptions,
  checkPositive,
  checkVector,
  invalid,
} from '../../checks/options.js';
import type { Batch, TypedArray } from '../../data/arrays.js';
import type { Mesh } from '../../data/mesh.js';
import { Arena, copyBack, type WholeArray } from '../../runtime/arena.js';
import type { Backend } from '../../runtime/backend.js';
import type { SurfaceKernels } from './kernels/index.js';
import { Magnifier } from './planning/magnification.js';
import { MAX_SEGMENTS, Planner } from './planning/planner.js';
import { basisLengthFor, MAX_PATCHES } from './sizes.js';
import type { PatchPlan, PlanOptions } from './types.js';

interface Details {
  /** A copy of those that the plan was made for. */
  points: Float32Array;
  cuts: Int32Array;
  mostSegments: number;
}

const detailsOfPlans: WeakMap<object, Details> = /* @__PURE__ */ new WeakMap();

export function planPatches(controlPoints: Batch, options: PlanOptions): PatchPlan {
  const call = 'planPatches';
  const input = checkFloats(call, 'controlPoints', controlPoints, 48),
    patchCount = checkInteger(call, 'the number of patches', input.length / 48, 0, MAX_PATCHES);
  checkOptions(call, 'options', options);
  const { maxTriangles, uvs = false } = options;
  let tolerance = checkPositive(call, 'tolerance', options.tolerance);
  checkBoolean(call, 'uvs', uvs);
  if (maxTriangles !== undefined) checkBudget(call, maxTriangles, patchCount);
  const magnifier = magnifierFor(call, options),
    points = new Float32Array(input);
  for (let i = 0; i < points.length; i++)
    if (!Number.isFinite(points[i]))
      throw invalid(call, `controlPoints[${i}]`, 'finite as an f32', input[i]);

  const planner = new Planner(points, magnifier),
    creep = magnifier?.creep ?? 0;
  // The planner counts pixels at the surface's depth, and the mesh may be nearer: see `Magnifier.creep`.
  const atSurface = tolerance / (1 + tolerance * creep);
  planner.plan(atSurface);
  if (maxTriangles !== undefined && planner.triangleCount > maxTriangles) {
    const loosened = planner.loosen(atSurface, maxTriangles);
    tolerance = loosened / Math.max(0, 1 - loosened * creep);
  }
  const { triangleCount, vertexCount, cuts, mostSegments } = planner;
  if (triangleCount > MAX_TRIANGLES) {
    const excess = Number.isFinite(triangleCount)
      ? `${triangleCount} triangles, and the limit is ${MAX_TRIANGLES}`
      : `more than the limit of ${MAX_SEGMENTS} segments along a patch`;
    throw new RangeError(
      `${call}: a tolerance of ${tolerance} would take ${excess}; raise it, or give maxTriangles`,
    );
  }

  const plan = Object.freeze({ tolerance, vertexCount, indexCount: 3 * triangleCount, uvs });
  detailsOfPlans.set(plan, { points, cuts, mostSegments });
  return plan;
}

/** Whether `tessellatePatches` was given a plan, or something meant as one, in place of options. */
export function isMeantAsPlan(options: object): options is PatchPlan {
  return ('vertexCount' in options || 'tolerance' in options) && !('segments' in options);
}

export function tessellatePlan(
  backend: Backend<SurfaceKernels>,
  input: TypedArray,
  plan: PatchPlan,
  out?: Mesh,
): Mesh {
  const call = 'tessellatePatches';
  const { points, cuts, mostSegments } = detailsOf(call, plan, input),
    mesh = checkMeshOut(call, out, plan, input),
    uvs = plan.uvs ? mesh.uvs : undefined,
    patchCount = points.length / 48;

  const tableLength = basisLengthFor(mostSegments);
  const arrays: WholeArray[] = [
    [points, Float32Array],
    [cuts, Int32Array],
    [mesh.positions, Float32Array],
    [mesh.normals, Float32Array],
    [mesh.indices, Uint32Array],
  ];
  if (uvs) arrays.push([uvs, Float32Array]);
  const arena = new Arena(call, backend.memory, 3 * tableLength, arrays),
    kernels = backend.kernelsIn(arena.workspace);
  const placedCuts = arena.input(cuts, Int32Array),
    positions = arena.output(mesh.positions, Float32Array),
    normals = arena.output(mesh.normals, Float32Array),
    indices = arena.output(mesh.indices, Uint32Array);
  kernels.plannedVertices(
    arena.input(points, Float32Array),
    placedCuts,
    patchCount,
    arena.scratch(3 * tableLength),
    tableLength,
    positions,
    normals,
    plan.vertexCount,
  );
  copyBack(positions, mesh.positions);
  copyBack(normals, mesh.normals);
  kernels.plannedIndices(placedCuts, patchCount, indices);
  copyBack(indices, mesh.indices);
  if (uvs) {
    const placed = arena.output(uvs, Float32Array);
    kernels.plannedUvs(placedCuts, patchCount, placed);
    copyBack(placed, uvs);
  }
  return mesh;
}

function checkBudget(call: string, maxTriangles: number, patchCount: number): void {
  checkInteger(call, 'maxTriangles', maxTriangles, 0, MAX_TRIANGLES);
  if (maxTriangles >= 2 * patchCount) return;
  const rule = `at least ${2 * patchCount}, two for each of the ${patchCount} patches`;
  throw invalid(call, 'maxTriangles', rule, maxTriangles);
}

function magnifierFor(call: string, { mvp, viewport }: PlanOptions): Magnifier | undefined {
  if (mvp === undefined && viewport === undefined) return undefined;
  if (mvp === undefined || viewport === undefined)
    throw new TypeError(`${call}: a tolerance in pixels needs both mvp and viewport`);
  checkVector(call, 'mvp', mvp, 16);
  checkVector(call, 'viewport', viewport, 4);
  if (viewport[2] === 0 || viewport[3] === 0)
    throw invalid(call, 'viewport', 'x y width height, with an area', viewport, true);
  return new Magnifier(mvp, viewport);
}

function detailsOf(call: string, plan: PatchPlan, input: TypedArray): Details {
  const details = detailsOfPlans.get(plan);
  if (!details)
    throw invalid(
      call,
      'a plan',
      'the object that planPatches returned, not its options or a copy',
      plan,
      false,
    );
  const { points } = details,
    refusal = `${call}: the plan was made for other patches`;
  if (input.length !== points.length)
    throw new RangeError(`${refusal}: for ${points.length / 48} of them, got ${input.length / 48}`);
  for (let i = 0; i < points.length; i++) {
    if (Math.fround(input[i]) !== points[i])
      throw new RangeError(
        `${refusal}: patch ${Math.floor(i / 48)} differs; plan again after a change`,
      );
  }
  return details;
}

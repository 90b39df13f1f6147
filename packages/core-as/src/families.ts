// Each family of math-ts, with its WebAssembly. A bundler drops those that a program does not name.

import * as math from '@eyespace/math-ts';
import type { FamilyDefinition } from '@eyespace/math-ts/internal';
import type { KernelModule } from './compile.js';
import { animation } from './generated/animation.js';
import { culling } from './generated/culling.js';
import { lighting } from './generated/lighting.js';
import { matrices } from './generated/matrices.js';
import { normals } from './generated/normals.js';
import { points } from './generated/points.js';
import { rays } from './generated/rays.js';
import { shapes } from './generated/shapes.js';
import { rigs } from './generated/rigs.js';
import { surfaces } from './generated/surfaces.js';

export interface WasmFamily extends FamilyDefinition {
  readonly module: KernelModule;
}

function withWasm<F extends math.Family>(family: F, module: KernelModule): F {
  return { ...family, module };
}

/** The family that multiplies, inverts and composes matrices. */
export const matrixCalls: math.Family<math.MatrixCalls> = /* @__PURE__ */ withWasm(
  math.matrixCalls,
  matrices,
);

/** The family that transforms and projects points and normals. */
export const pointCalls: math.Family<math.PointCalls> = /* @__PURE__ */ withWasm(
  math.pointCalls,
  points,
);

/** The family that culls spheres and instances, sorts them by depth, and gathers what is left. */
export const cullingCalls: math.Family<math.CullingCalls> = /* @__PURE__ */ withWasm(
  math.cullingCalls,
  culling,
);

/** The family that moves, turns and skins. */
export const animationCalls: math.Family<math.AnimationCalls> = /* @__PURE__ */ withWasm(
  math.animationCalls,
  animation,
);

/** The family that makes meshes of spheres and Bézier patches. */
export const surfaceCalls: math.Family<math.SurfaceCalls> = /* @__PURE__ */ withWasm(
  math.surfaceCalls,
  surfaces,
);

/** The family that computes a mesh's normals. */
export const normalCalls: math.Family<math.NormalCalls> = /* @__PURE__ */ withWasm(
  math.normalCalls,
  normals,
);

/** The family that lights vertices. */
export const lightingCalls: math.Family<math.LightingCalls> = /* @__PURE__ */ withWasm(
  math.lightingCalls,
  lighting,
);

/** The family that builds trees over meshes and scenes, casts rays at them, finds their closest points, and culls them. */
export const rayCalls: math.Family<math.RayCalls> = /* @__PURE__ */ withWasm(math.rayCalls, rays);

/** The family that finds what lies in a sphere, a box or a frustum, and what a capsule touches. */
export const shapeCalls: math.Family<math.ShapeCalls> = /* @__PURE__ */ withWasm(
  math.shapeCalls,
  shapes,
);

/** The family that samples and blends animation clips for many characters, and makes their joints' matrices. */
export const rigCalls: math.Family<math.RigCalls> = /* @__PURE__ */ withWasm(math.rigCalls, rigs);

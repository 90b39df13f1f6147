import type { Core } from './core.js';
import { animationCalls } from './families/animation/index.js';
import { cullingCalls } from './families/culling/index.js';
import { lightingCalls } from './families/lighting/index.js';
import { matrixCalls } from './families/matrices/index.js';
import { normalCalls } from './families/normals/index.js';
import { pointCalls } from './families/points/index.js';
import { rayCalls } from './families/rays/index.js';
import { shapeCalls } from './families/shapes/index.js';
import { rigCalls } from './families/rigs/index.js';
import { surfaceCalls } from './families/surfaces/index.js';
import { assembleTsCore, checkFamilies, type CoreWith, type Family } from './runtime/family.js';

/**
 * A core that runs every batch call in TypeScript.
 *
 * @example const mesh = createCore().sphere({ level: 3 });
 */
export function createCore(): Core {
  return createCoreWith([
    matrixCalls,
    pointCalls,
    cullingCalls,
    animationCalls,
    surfaceCalls,
    normalCalls,
    lightingCalls,
    rayCalls,
    shapeCalls,
    rigCalls,
  ]);
}

/**
 * A TypeScript core with the calls of these families alone, so that a bundle holds no others.
 *
 * @throws `TypeError` if `families` is not an array of families.
 * @example const core = createCoreWith([matrixCalls, pointCalls]);
 */
export function createCoreWith<F extends Family>(families: readonly F[]): CoreWith<F> {
  return assembleTsCore(checkFamilies(families)) as CoreWith<F>;
}

// A body's vertices through its morph targets, and through its skin.

import { type Core, mat4 } from '@eyespace/core-as';
import type { Body, Vertices } from './rig.js';

/** The base plus each target times its weight. The normals are no longer unit. */
export function morph(
  core: Pick<Core, 'addScaled'>,
  body: Body,
  weights: ArrayLike<number>,
  out: Vertices,
): void {
  for (const name of ['positions', 'normals'] as const) {
    let sum = body[name];
    for (let i = 0; i < body.targets.length; i++) {
      const target = body.targets[i][name];
      if (target && weights[i] !== 0) sum = core.addScaled(sum, target, weights[i], out[name]);
    }
    if (sum !== out[name]) out[name].set(sum);
  }
}

/** Whether a skin turns its triangles clockwise, going by the heaviest joint of its first vertex. */
export function isSkinMirrored(
  { joints, weights }: NonNullable<Body['influences']>,
  jointMatrices: Float32Array,
): boolean {
  let heaviest = 0;
  for (let k = 1; k < 4; k++) if (weights[k] > weights[heaviest]) heaviest = k;
  const at = 16 * joints[heaviest];
  return mat4.determinant(jointMatrices.subarray(at, at + 16)) < 0;
}

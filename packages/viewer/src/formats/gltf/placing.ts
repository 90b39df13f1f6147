// From a mesh's own space to the world's, in the pose that the file stores. Doubles are kept, for a model that lies far out.

import { mat4 } from '@eyespace/core-as';
import { plainCore } from '../../common/plain-core.js';
import { reverseWinding } from '../../common/winding.js';
import { isSkinMirrored, morph } from '../animation/deform.js';
import type { Body, Skin } from '../animation/rig.js';
import type { FloatPart } from '../finish/prune.js';
import type { RawPart } from '../source.js';
import type { Shaped } from './body.js';

export function morphed({ part, body }: Shaped, weights: readonly number[]): Shaped['part'] {
  const { length } = body.positions,
    vertices = { positions: new Float32Array(length), normals: new Float32Array(length) };
  morph(plainCore(), body, weights, vertices);
  return { ...part, ...vertices, indices: part.indices.slice() };
}

/** It takes the part's arrays. */
export function placedByMatrix(part: FloatPart, m: readonly number[]): RawPart {
  const { positions: own, normals, indices } = part,
    positions = new Float64Array(own.length);
  for (let i = 0; i < own.length; i += 3)
    for (let k = 0; k < 3; k++)
      positions[i + k] = m[k] * own[i] + m[4 + k] * own[i + 1] + m[8 + k] * own[i + 2] + m[12 + k];
  const determinant = mat4.determinant(m);
  // A mirror turns counter-clockwise triangles clockwise.
  if (determinant < 0) reverseWinding(indices);
  return {
    ...part,
    positions,
    normals: normals && plainCore().transformNormals(m, normals, normals),
  };
}

/** The joints place a skinned mesh, and its own node does not. It takes the part's arrays. */
export function placedBySkin(
  part: Shaped['part'],
  influences: NonNullable<Body['influences']>,
  { joints, inverseBinds }: Skin,
  worlds: readonly number[][],
): RawPart {
  const anchor = worlds[joints[0]].slice(12, 15),
    matrices = new Float32Array(inverseBinds.length);
  joints.forEach((node, i) => {
    const m = mat4.multiply<number[]>(worlds[node], inverseBinds.subarray(16 * i, 16 * i + 16), []);
    for (let k = 0; k < 3; k++) m[12 + k] -= anchor[k];
    matrices.set(m, 16 * i);
  });
  const vertices = { positions: part.positions, normals: part.normals };
  plainCore().skinVertices({ ...vertices, ...influences }, matrices, vertices);
  if (isSkinMirrored(influences, matrices)) reverseWinding(part.indices);
  return {
    ...part,
    positions: new Float64Array(part.positions).map((value, i) => value + anchor[i % 3]),
  };
}

// From what the readers found to a model.

import type { RiggedModel, RiggedPart } from '../animation/rig.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { type ShadedPart, withNormals } from './normals.js';
import { findOrigin, relativeTo, type Triple } from './origin.js';
import { prune } from './prune.js';
import { splitAtSeams, texturesOf } from './texture-coordinates.js';

export interface Found extends RawModel {
  source: Source;
  colorSpace: 'srgb' | 'linear';
}

/** With a buffer of its own size, so that `array.buffer` is safe to upload or transfer. */
function exact<T extends Float32Array | Uint32Array>(array: T): T {
  return array.byteLength === array.buffer.byteLength ? array : (array.slice() as T);
}

export function finish(
  found: readonly Found[],
  creaseAngle: number | undefined,
): Omit<RiggedModel, 'format' | 'warnings'> {
  const origin = findOrigin(
    found.flatMap(({ parts, patches }) => [
      ...parts.map(({ positions }) => positions),
      ...(patches ? [patches] : []),
    ]),
  );
  const parts = found.flatMap((model) => {
    const { source } = model;
    const drawn = model.parts
      .map((part) => shade(part, origin, source, creaseAngle))
      .filter(({ positions }) => positions.length > 0);
    if (drawn.length === 0 && !model.patches)
      throw source.error('the model is empty: it has no triangles, points or patches');
    return drawn.map((part) => modelPartOf(part, model));
  });

  const patches = new Float64Array(
    found.reduce((sum, each) => sum + (each.patches?.length ?? 0), 0),
  );
  let at = 0;
  for (const { patches: own = [] } of found) {
    patches.set(own, at);
    at += own.length;
  }

  const rigs = found.flatMap(({ rig }) => rig ?? []);
  for (const { parents, matrices } of rigs)
    for (const [node, matrix] of matrices)
      for (let k = 0; k < 3 && parents[node] < 0; k++) matrix[12 + k] -= origin[k];
  return {
    parts,
    ...(patches.length > 0 && { patches: relativeTo(origin, patches) }),
    origin,
    animations: found.flatMap(({ animations = [] }) => animations),
    ...(rigs.length > 0 && { rigs }),
  };
}

function shade(
  raw: RawPart,
  origin: Triple,
  source: Source,
  creaseAngle: number | undefined,
): ShadedPart {
  const part = { ...raw, positions: relativeTo(origin, raw.positions) },
    { binding, normals } = part;
  if (binding && normals) return { ...part, normals };
  return splitAtSeams(withNormals(prune(part, source), creaseAngle));
}

function modelPartOf(part: ShadedPart, { source, colorSpace }: Found): RiggedPart {
  const { name, positions, normals, indices, colors, alphas, material } = part;
  const { alphaCutoff, doubleSided, unlit, binding } = part,
    { uvs, ...textures } = texturesOf(part);
  if (indices.length === 0) source.warn('it has no faces, so it is a point cloud');
  if (material?.opacity === 0) source.warn('a material is wholly transparent');
  return {
    name,
    mesh: {
      positions: exact(positions),
      normals: exact(normals),
      indices: exact(indices),
      ...(uvs && { uvs }),
    },
    colorSpace,
    ...(colors && { colors: exact(colors) }),
    ...(alphas && { alphas: exact(alphas) }),
    ...(material && { material }),
    ...(alphaCutoff !== undefined && { alphaCutoff }),
    ...(doubleSided !== undefined && { doubleSided }),
    ...(unlit && { unlit }),
    ...textures,
    ...(binding && { binding }),
  };
}

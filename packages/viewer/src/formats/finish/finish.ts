// From what the readers found to a model.

import type { Model, ModelPart } from '../model.js';
import type { RawModel, Source } from '../source.js';
import { withNormals } from './normals.js';
import { findOrigin, relativeTo } from './origin.js';
import { prune } from './prune.js';

export interface Found extends RawModel {
  source: Source;
}

/** With a buffer of its own size, so that `array.buffer` is safe to upload or transfer. */
function exact<T extends Float32Array | Uint32Array>(array: T): T {
  return array.byteLength === array.buffer.byteLength ? array : (array.slice() as T);
}

export function finish(
  found: readonly Found[],
  creaseAngle: number | undefined,
): Pick<Model, 'parts' | 'patches' | 'origin'> {
  const origin = findOrigin(
    found.flatMap(({ parts, patches }) => [
      ...parts.map(({ positions }) => positions),
      ...(patches ? [patches] : []),
    ]),
  );
  const parts = found.flatMap(({ parts: raw, patches, source }) => {
    const drawn = raw
      .map((part) => prune({ ...part, positions: relativeTo(origin, part.positions) }, source))
      .filter(({ positions }) => positions.length > 0);
    if (drawn.length === 0 && !patches)
      throw source.error('the model is empty: it has no triangles, points or patches');
    return drawn.map((part): ModelPart => {
      const { name, positions, normals, indices, colors, material } = withNormals(
        part,
        creaseAngle,
      );
      if (indices.length === 0) source.warn('it has no faces, so it is a point cloud');
      if (material?.opacity === 0) source.warn('a material is wholly transparent');
      const mesh = {
        positions: exact(positions),
        normals: exact(normals),
        indices: exact(indices),
      };
      return {
        name,
        mesh,
        ...(colors && { colors: exact(colors) }),
        ...(material && { material }),
      };
    });
  });

  const patches = new Float64Array(
    found.reduce((sum, each) => sum + (each.patches?.length ?? 0), 0),
  );
  let at = 0;
  for (const { patches: own = [] } of found) {
    patches.set(own, at);
    at += own.length;
  }
  return { parts, ...(patches.length > 0 && { patches: relativeTo(origin, patches) }), origin };
}

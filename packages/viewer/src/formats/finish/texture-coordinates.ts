// From the coordinates in a file to those of each texture.

import { List } from '../list.js';
import type { ModelPart, ModelTexture } from '../model.js';
import type { RawPart, RawTexture, UvTransform } from '../source.js';
import { type FloatPart, withVertices } from './prune.js';

/** The search for a copy is cut short, so that the hub of a huge fan does not take quadratic time. */
const MOST_TRIES: number = 32;

/** Splits each vertex whose corners have different coordinates. It follows the normals, so that a seam stays smooth. */
export function splitAtSeams<T extends FloatPart>(part: T): T {
  const { cornerUvs, indices } = part;
  if (!cornerUvs) return part;
  const sources = new List(Uint32Array),
    uvs = new List(Float32Array);
  // The copies of each vertex, as a chain from the newest. Numbers are from 1.
  const newest = new Uint32Array(part.positions.length / 3),
    older = new List(Uint32Array);
  const split = indices.map((vertex, corner) => {
    const u = cornerUvs[2 * corner],
      v = cornerUvs[2 * corner + 1];
    for (let copy = newest[vertex], tries = 0; copy > 0 && tries < MOST_TRIES; tries++) {
      if (uvs.array[2 * copy - 2] === u && uvs.array[2 * copy - 1] === v) return copy - 1;
      copy = older.array[copy - 1];
    }
    sources.push(vertex);
    uvs.push(u);
    uvs.push(v);
    older.push(newest[vertex]);
    return (newest[vertex] = sources.length) - 1;
  });
  return { ...withVertices(part, sources.values()), uvs: uvs.values(), indices: split };
}

type Textures = Pick<ModelPart, 'texture' | 'emissiveTexture' | 'alphaTexture'>;

/** The mesh's coordinates are those of its first texture, with that one's transform applied. */
export function texturesOf(part: RawPart): Textures & { uvs?: Float32Array } {
  const { texture, alphaTexture, emissiveTexture, emissiveUvs } = part;
  const first = texture ?? alphaTexture ?? emissiveTexture,
    given = part.uvs ?? emissiveUvs;
  if (!first || !given) return {};
  const isOwn =
    emissiveTexture !== first &&
    (emissiveUvs !== undefined || String(emissiveTexture?.transform) !== String(first.transform));
  return {
    uvs: transformed(given, first.transform),
    ...(texture && { texture: withoutTransform(texture) }),
    ...(alphaTexture && { alphaTexture: withoutTransform(alphaTexture) }),
    ...(emissiveTexture && {
      emissiveTexture: {
        ...withoutTransform(emissiveTexture),
        ...(isOwn && { uvs: transformed(emissiveUvs ?? given, emissiveTexture.transform) }),
      },
    }),
  };
}

function withoutTransform(raw: RawTexture): ModelTexture {
  const texture: ModelTexture & Partial<RawTexture> = { ...raw };
  delete texture.transform;
  return texture;
}

function transformed(uvs: Float32Array, [a, b, c, d, e, f]: UvTransform): Float32Array {
  const moved = new Float32Array(uvs.length);
  for (let i = 0; i < uvs.length; i += 2) {
    moved[i] = a * uvs[i] + c * uvs[i + 1] + e;
    moved[i + 1] = b * uvs[i] + d * uvs[i + 1] + f;
    if (!Number.isFinite(moved[i] + moved[i + 1])) moved[i] = moved[i + 1] = 0;
  }
  return moved;
}

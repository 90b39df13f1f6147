import { counted } from '../../common/words.js';
import { gather, renumber } from '../list.js';
import type { RawPart, Source } from '../source.js';

export interface FloatPart extends RawPart {
  positions: Float32Array;
}

/** Drops the vertices that are not finite, with their triangles, and those that no triangle uses. */
export function prune(part: FloatPart, source: Pick<Source, 'warn'>): FloatPart {
  const { positions } = part,
    count = positions.length / 3;
  const isFinite = (vertex: number): boolean =>
    Number.isFinite(positions[3 * vertex] + positions[3 * vertex + 1] + positions[3 * vertex + 2]);
  const areAllFinite = Number.isFinite(sumOf(positions));
  if (areAllFinite && (part.isFaceted || part.indices.length === 0)) return part;

  const isKept = new Uint8Array(count);
  let { indices, cornerUvs } = part;
  if (indices.length === 0) {
    for (let vertex = 0; vertex < count; vertex++) isKept[vertex] = isFinite(vertex) ? 1 : 0;
    source.warn('points whose coordinates are not finite were left out');
  } else if (!areAllFinite) {
    const all = indices;
    const isWhole = (corner: number, first: number = corner - (corner % 3)): boolean =>
      isFinite(all[first]) && isFinite(all[first + 1]) && isFinite(all[first + 2]);
    indices = all.filter((_, i) => isWhole(i));
    cornerUvs = cornerUvs?.filter((_, i) => isWhole(i >> 1));
    if (indices.length < all.length)
      source.warn(
        `left out for coordinates that are not finite: ${counted((all.length - indices.length) / 3, 'triangle')}`,
      );
  }
  markUsed(indices, isKept);
  if (!isKept.includes(0)) return { ...part, indices, cornerUvs };

  const numbers = new Uint32Array(count),
    kept = new Uint32Array(count);
  let keptCount = 0;
  for (let vertex = 0; vertex < count; vertex++)
    if (isKept[vertex]) kept[(numbers[vertex] = keptCount++)] = vertex;
  renumber(indices, numbers);
  return { ...withVertices(part, kept.subarray(0, keptCount)), indices, cornerUvs };
}

function sumOf(points: Float32Array): number {
  let sum = 0;
  for (let i = 0; i < points.length; i += 3) sum += points[i] + points[i + 1] + points[i + 2];
  return sum;
}

function markUsed(indices: Uint32Array, isUsed: Uint8Array): void {
  for (let i = 0; i < indices.length; i++) isUsed[indices[i]] = 1;
}

/** The part with these of its vertices, in this order. Its indices are left to the caller. */
export function withVertices<T extends FloatPart>(part: T, vertices: Uint32Array): T {
  const { positions, normals, colors, alphas, uvs, emissiveUvs, sources } = part;
  return {
    ...part,
    positions: gather(positions, vertices),
    normals: normals && gather(normals, vertices),
    colors: colors && gather(colors, vertices),
    alphas: alphas && gather(alphas, vertices, 1),
    uvs: uvs && gather(uvs, vertices, 2),
    emissiveUvs: emissiveUvs && gather(emissiveUvs, vertices, 2),
    sources: sources && vertices.map((vertex) => sources[vertex]),
  };
}

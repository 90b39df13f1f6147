// Unit normals for every part: the file's own where they are usable, and otherwise computed.

import { type Core, creaseNormals, weld } from '@eyespace/core-as';
import { plainCore } from '../../common/plain-core.js';
import { List, renumber } from '../list.js';
import { type FloatPart, withVertices } from './prune.js';

export type ShadedPart = FloatPart & { normals: Float32Array };

interface Shading {
  /** The old vertex behind each new one. Undefined if they are the same. */
  sources?: Uint32Array;
  normals: Float32Array;
  indices: Uint32Array;
}

export function withNormals(part: FloatPart, creaseAngle: number | undefined): ShadedPart {
  const { positions, indices } = part;
  if (part.normals && normalize(part.normals)) return { ...part, normals: part.normals };
  if (indices.length === 0)
    return { ...part, normals: part.normals ?? new Float32Array(positions.length) };

  if (part.isFaceted && creaseAngle === undefined)
    return { ...part, normals: facetNormals(positions) };
  if (part.isFaceted && !part.colors) {
    const welded = weld({ positions, indices });
    return withNormals(
      { ...part, positions: welded.positions, indices: welded.indices, isFaceted: false },
      creaseAngle,
    );
  }

  const angle = creaseAngle ?? Math.PI / 6;
  // Where triangles share few vertices, only equal positions tell which are neighbours.
  const shading: Shading =
    positions.length > 1.5 * indices.length
      ? creaseNormals({ positions, indices }, angle)
      : creaseShared(part, angle);
  const split = shading.sources ? withVertices(part, shading.sources) : part;
  const { normals } = shading,
    given = split.normals;
  for (let i = 0; given && i < given.length; i += 3)
    if (given[i] !== 0 || given[i + 1] !== 0 || given[i + 2] !== 0)
      normals.set(given.subarray(i, i + 3), i);
  return { ...split, normals, indices: shading.indices };
}

/** In place. One that has no direction becomes zero, and then the result is false. */
function normalize(normals: Float32Array): boolean {
  let areAllUsable = true;
  for (let i = 0; i < normals.length; i += 3) {
    const length = Math.sqrt(normals[i] ** 2 + normals[i + 1] ** 2 + normals[i + 2] ** 2);
    const isUsable = length > 0 && length < Infinity;
    for (let k = 0; k < 3; k++) normals[i + k] = isUsable ? normals[i + k] / length : 0;
    areAllUsable &&= isUsable;
  }
  return areAllUsable;
}

/** Not by the core's `faceNormals`, whose own array would add a seventh to the memory of an STL. */
function facetNormals(p: Float32Array): Float32Array {
  const normals = new Float32Array(p.length);
  for (let i = 0; i < p.length; i += 9) {
    // prettier-ignore
    const ex = p[i + 3] - p[i], ey = p[i + 4] - p[i + 1], ez = p[i + 5] - p[i + 2],
      fx = p[i + 6] - p[i], fy = p[i + 7] - p[i + 1], fz = p[i + 8] - p[i + 2];
    const x = ey * fz - ez * fy,
      y = ez * fx - ex * fz,
      z = ex * fy - ey * fx;
    const k = 1 / (Math.sqrt(x * x + y * y + z * z) || 1);
    normals[i] = normals[i + 3] = normals[i + 6] = k * x;
    normals[i + 1] = normals[i + 4] = normals[i + 7] = k * y;
    normals[i + 2] = normals[i + 5] = normals[i + 8] = k * z;
  }
  return normals;
}

/** Marks each vertex that has a triangle further from its mean normal than the angle with this cosine. */
function findSharp(
  core: Core,
  { positions, indices }: FloatPart,
  means: Float32Array,
  cosine: number,
): Uint8Array {
  const isSharp = new Uint8Array(positions.length / 3),
    room = new Float32Array(Math.min(indices.length, 3 << 12));
  for (let start = 0; start < indices.length; start += room.length) {
    const some = indices.subarray(start, start + room.length),
      faces = core.faceNormals(positions, some, room.subarray(0, some.length));
    for (let i = 0; i < some.length; i += 3) {
      const x = faces[i],
        y = faces[i + 1],
        z = faces[i + 2];
      if (x === 0 && y === 0 && z === 0) continue;
      for (let k = 0; k < 3; k++) {
        const at = 3 * some[i + k];
        if (x * means[at] + y * means[at + 1] + z * means[at + 2] < cosine)
          isSharp[some[i + k]] = 1;
      }
    }
  }
  return isSharp;
}

/**
 * As `creaseNormals`, but several times faster on a mesh that is mostly smooth. If all of a vertex's
 * triangles lie within half the angle of their mean, no two are further apart than the angle, and the
 * mean is the answer. Only the triangles around the other vertices go the long way.
 */
function creaseShared(part: FloatPart, angle: number): Shading {
  const { positions, indices } = part,
    core = plainCore();
  const means = core.vertexNormals(positions, indices),
    isSharp = findSharp(core, part, means, Math.cos(angle / 2));
  if (!isSharp.includes(1)) return { normals: means, indices };

  const near = new List(Uint32Array);
  for (let i = 0; i < indices.length; i += 3)
    if (isSharp[indices[i]] | isSharp[indices[i + 1]] | isSharp[indices[i + 2]])
      for (let k = 0; k < 3; k++) near.push(i + k);
  const corners = near.values();
  const creased = creaseNormals(
    { positions, indices: corners.map((corner) => indices[corner]) },
    angle,
  );

  // The smooth vertices in order, then the copies of the sharp ones.
  const most = isSharp.length + creased.sources.length,
    sources = new List(Uint32Array, most),
    normals = new List(Float32Array, 3 * most);
  const keep = (from: Float32Array, index: number, source: number): number => {
    const at = normals.extend(3);
    for (let k = 0; k < 3; k++) normals.array[at + k] = from[3 * index + k];
    sources.push(source);
    return sources.length - 1;
  };
  const smoothNumbers = new Uint32Array(isSharp.length).map((_, vertex) =>
    isSharp[vertex] ? 0 : keep(means, vertex, vertex),
  );
  const sharpNumbers = creased.sources.map((vertex, copy) =>
    isSharp[vertex] ? keep(creased.normals, copy, vertex) : 0,
  );
  const renumbered = renumber(indices.slice(), smoothNumbers);
  corners.forEach((corner, i) => {
    if (isSharp[indices[corner]]) renumbered[corner] = sharpNumbers[creased.indices[i]];
  });
  return { sources: sources.values(), normals: normals.values(), indices: renumbered };
}

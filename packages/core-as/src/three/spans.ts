// Which of a mesh's triangles a ray can hit, and from which side: its draw range, groups and materials.

import type { RaySide } from '@eyespace/math-ts';
import { BackSide, type BufferAttribute, FrontSide, type Material, type Mesh } from 'three';

/** Triangles in a row that have one material. */
export interface Span {
  /** Of the first corner, in the index or else among the vertices. */
  start: number;
  triangleCount: number;
  materialIndex: number;
  side: RaySide;
}

/** One of the geometries in a `BatchedMesh`. */
export interface BatchRange {
  start: number;
  count: number;
  vertexStart: number;
  vertexCount: number;
}

const found: Span = { start: 0, triangleCount: 0, materialIndex: 0, side: 'front' };

export function spansOf(mesh: Mesh, range?: BatchRange): Span[] {
  const spans: Span[] = [];
  for (let group = 0; group < groupCountOf(mesh); group++)
    if (findSpan(mesh, range, group)) spans.push({ ...found });
  return spans;
}

/** Whether {@link spansOf} would give these. It allocates nothing, since a scene asks it of every mesh. */
export function hasSpans(
  mesh: Mesh,
  range: BatchRange | undefined,
  spans: readonly Span[],
): boolean {
  let count = 0;
  for (let group = 0; group < groupCountOf(mesh); group++) {
    if (!findSpan(mesh, range, group)) continue;
    const span: Span | undefined = spans[count++];
    const isSame =
      span?.start === found.start &&
      span.triangleCount === found.triangleCount &&
      span.materialIndex === found.materialIndex &&
      span.side === found.side;
    if (!isSame) return false;
  }
  return count === spans.length;
}

/** Groups count only under an array of materials. Otherwise the whole mesh is as one. */
function groupCountOf({ geometry, material }: Mesh): number {
  return Array.isArray(material) ? geometry.groups.length : 1;
}

/** Leaves a group's span in `found`. False if it has no triangle to hit. */
function findSpan(
  { geometry, material }: Mesh,
  range: BatchRange | undefined,
  number: number,
): boolean {
  const drawn = range ?? geometry.drawRange,
    cornerCount = (geometry.index ?? geometry.attributes.position).count,
    group = Array.isArray(material) ? geometry.groups[number] : undefined;
  const start = Math.max(0, group?.start ?? 0, drawn.start),
    end = Math.min(group ? group.start + group.count : Infinity, drawn.start + drawn.count);
  found.start = start;
  // As in three, a triangle that begins in the range counts.
  found.triangleCount = Math.min(
    Math.ceil((end - start) / 3),
    Math.floor((cornerCount - start) / 3),
  );
  found.materialIndex = group?.materialIndex ?? 0;
  const own: Material | undefined = Array.isArray(material)
    ? material[found.materialIndex]
    : material;
  if (own) found.side = sideOf(own);
  return found.triangleCount > 0 && Boolean(own);
}

function sideOf({ side }: Material): RaySide {
  if (side === FrontSide) return 'front';
  return side === BackSide ? 'back' : 'both';
}

/** The vertex at a corner. */
export function vertexAt({ geometry: { index } }: Mesh, corner: number): number {
  return index ? index.getX(corner) : corner;
}

/** Three vertex numbers for each of the spans' triangles, in order, counted from `firstVertex`. */
export function indicesOf(mesh: Mesh, spans: readonly Span[], firstVertex: number): Uint32Array {
  const indices = new Uint32Array(spans.reduce((sum, span) => sum + 3 * span.triangleCount, 0));
  let at = 0;
  for (const { start, triangleCount } of spans) {
    for (let corner = start; corner < start + 3 * triangleCount; corner++)
      indices[at++] = vertexAt(mesh, corner) - firstVertex;
  }
  return indices;
}

/** FNV-1a over whole indices. Changing any one of them changes it. */
export function hashOfIndices({ geometry: { index } }: Mesh, spans: readonly Span[]): number {
  let hash = 0;
  for (const { start, triangleCount } of index ? spans : []) {
    const { array } = index as BufferAttribute;
    for (let corner = start; corner < start + 3 * triangleCount; corner++)
      hash = Math.imul(hash ^ array[corner], 0x01000193);
  }
  return hash;
}

/** One of a mesh's triangles. */
export interface Face {
  firstCorner: number;
  materialIndex: number;
}

/** @param triangle - Its place in {@link indicesOf} these spans. */
export function faceIn(spans: readonly Span[], triangle: number): Face {
  let i = 0;
  while (triangle >= spans[i].triangleCount) triangle -= spans[i++].triangleCount;
  return { firstCorner: spans[i].start + 3 * triangle, materialIndex: spans[i].materialIndex };
}

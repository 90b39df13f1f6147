// Which of a mesh's triangles a ray can hit, and from which side: its draw range, groups and materials.

import type { RaySide } from '@eyespace/math-ts';
import { BackSide, FrontSide, type Material, type Mesh } from 'three';

/** Triangles in a row that have one material. */
export interface Span {
  /** Of the first corner, in the index or else among the vertices. */
  start: number;
  triangleCount: number;
  materialIndex: number;
  side: RaySide;
}

export function spansOf({ geometry, material }: Mesh): Span[] {
  const { drawRange } = geometry,
    cornerCount = (geometry.index ?? geometry.attributes.position).count;
  // Groups count only under an array of materials.
  const [groups, materials] = Array.isArray(material)
    ? [geometry.groups, material]
    : [[{ start: 0, count: Infinity, materialIndex: 0 }], [material]];
  return groups.flatMap(({ start: groupStart, count, materialIndex = 0 }) => {
    const start = Math.max(0, groupStart, drawRange.start),
      end = Math.min(groupStart + count, drawRange.start + drawRange.count);
    // As in three, a triangle that begins in the range counts.
    const triangleCount = Math.min(
      Math.ceil((end - start) / 3),
      Math.floor((cornerCount - start) / 3),
    );
    if (!(triangleCount > 0) || !materials[materialIndex]) return [];
    return { start, triangleCount, materialIndex, side: sideOf(materials[materialIndex]) };
  });
}

function sideOf({ side }: Material): RaySide {
  if (side === FrontSide) return 'front';
  return side === BackSide ? 'back' : 'both';
}

export function areSameSpans(these: readonly Span[], those: readonly Span[]): boolean {
  return (
    these.length === those.length &&
    these.every(
      ({ start, triangleCount, materialIndex, side }, i) =>
        start === those[i].start &&
        triangleCount === those[i].triangleCount &&
        materialIndex === those[i].materialIndex &&
        side === those[i].side,
    )
  );
}

/** The vertex at a corner. */
export function vertexAt({ geometry: { index } }: Mesh, corner: number): number {
  return index ? index.getX(corner) : corner;
}

/** Three vertex numbers for each of the spans' triangles, in order. */
export function indicesOf(mesh: Mesh, spans: readonly Span[]): Uint32Array {
  const indices = new Uint32Array(spans.reduce((sum, span) => sum + 3 * span.triangleCount, 0));
  let at = 0;
  for (const { start, triangleCount } of spans) {
    for (let corner = start; corner < start + 3 * triangleCount; corner++)
      indices[at++] = vertexAt(mesh, corner);
  }
  return indices;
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

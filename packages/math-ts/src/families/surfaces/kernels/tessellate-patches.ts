// The vertices of a square grid on each patch, a row at a time.

import {
  Basis,
  borrowTangent,
  copyPoint,
  isCollapsed,
  mendNormals,
  reduceRow,
  tabulate,
  tangents,
  writeNormals,
  writePositions,
} from './patch-rows.js';

export function tabulateBasis(segments: number, basis: Float64Array): void {
  tabulate(segments, 0, basis, 0);
}

export function tessellateRows(
  controlPoints: Float32Array,
  segments: number,
  basis: Float64Array,
  firstRow: number,
  rowCount: number,
  positions: Float32Array,
  normals: Float32Array,
): void {
  const side = segments + 1;
  let patch = 0,
    isLeftCollapsed = false,
    isRightCollapsed = false;
  for (let row = firstRow, at = 0; row < firstRow + rowCount; row++, at += 3 * side) {
    const j = row % side;
    if (j === 0 || row === firstRow) {
      patch = 48 * ((row / side) | 0);
      tangents.load(controlPoints, patch);
      isLeftCollapsed = isCollapsed(controlPoints, patch, 12);
      isRightCollapsed = isCollapsed(controlPoints, patch + 9, 12);
    }
    reduceRow(controlPoints, patch, basis, j * Basis.Size);
    writePositions(basis, 0, side, positions, at);

    // The weights do not sum to exactly 1, so a collapsed edge's vertices are copied.
    if (isLeftCollapsed) copyPoint(controlPoints, patch, positions, at, 1);
    if (isRightCollapsed) copyPoint(controlPoints, patch + 9, positions, at + 3 * segments, 1);
    const edge = j === 0 ? patch : patch + 36;
    if ((j === 0 || j === segments) && isCollapsed(controlPoints, edge, 3)) {
      copyPoint(controlPoints, edge, positions, at, side);
      borrowTangent(j === 0 ? 1 : 2);
    }
    if (writeNormals(basis, 0, side, normals, at))
      mendNormals(segments, 0, segments, j / segments, normals, at);
  }
}

// The vertices of a square grid on each patch, a row at a time.

import { Samples } from './patch-basis';
import { crossTangents, mendNormals } from './patch-normals';
import { copyPoint, isCollapsed, reduceRow, writeRow } from './patch-rows';
import { loadTangents } from './patch-tangents';

export function tessellateRows(
  controlPoints: usize,
  segments: i32,
  basis: usize,
  firstRow: i32,
  rowCount: i32,
  positions: usize,
  normals: usize,
): void {
  const side = segments + 1;
  const rowBytes = usize(12 * side);
  const bytes = rowBytes * rowCount;
  let patch = controlPoints + 192 * usize(firstRow / side);
  for (let at: usize = 0, j = firstRow % side; at < bytes; patch += 192, j = 0) {
    const weakest = loadTangents(patch);
    const isLeftCollapsed = isCollapsed(patch, 48);
    const isRightCollapsed = isCollapsed(patch + 36, 48);
    for (; j < side && at < bytes; j++, at += rowBytes) {
      const edge = j == 0 ? patch : patch + 144;
      const isRowCollapsed = (j == 0 || j == segments) && isCollapsed(edge, 12);
      reduceRow(patch, Samples.at(basis, j));
      // On a collapsed row ∂p/∂u grows from zero along the next row of its net, which gives the limit.
      crossTangents(Samples.at(basis, j), isRowCollapsed ? (j == 0 ? 1 : 2) : -1);

      const row = positions + at;
      if (writeRow(basis, side, weakest, row, normals + at, bytes - at))
        mendNormals(segments, 0, segments, f64(j) / segments, normals + at);
      if (isLeftCollapsed) copyPoint(patch, row, 1);
      if (isRightCollapsed) copyPoint(patch + 36, row + rowBytes - 12, 1);
      if (isRowCollapsed) copyPoint(edge, row, side);
    }
  }
}

// p(u, v) = Σ bᵢ(u) bⱼ(v) p[4j + i], with normal ∂p/∂u × ∂p/∂v.
//
// Each row of the grid is reduced to curves in u, which are then sampled four at a time.

import { Basis, Samples } from './patch-basis';
import { crossTangents, mendNormals, writeNormals } from './patch-normals';
import { loadTangents } from './patch-tangents';
import { Lanes } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

/** The current row's four control points, packed. */
const CURVE: usize = memory.data(48, 16);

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
  const lastGroup = Samples.at(basis, segments & ~3);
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

      // A row's last group may run into the next row, which is written after it, but not past the end.
      const hasTail = at + 48 * ((side + 3) >> 2) > bytes;
      const directBytes: usize = hasTail ? 12 * Tail.start(side) : rowBytes;
      const row = positions + at;
      writePositions(basis, row, row + directBytes);
      let isAnyWeak = writeNormals(basis, weakest, normals + at, normals + at + directBytes);
      if (hasTail) {
        writePositions(lastGroup, TAIL_BUFFER, TAIL_BUFFER + 48);
        Tail.flush(row, 12, side);
        isAnyWeak = writeNormals(lastGroup, weakest, TAIL_BUFFER, TAIL_BUFFER + 48) || isAnyWeak;
        Tail.flush(normals + at, 12, side);
      }
      if (isAnyWeak) mendNormals(segments, j, normals + at);

      // The weights do not sum to exactly 1, so a collapsed edge's vertices are copied.
      if (isLeftCollapsed) Xyz.store(row, Xyz.load(patch, 0));
      if (isRightCollapsed) Xyz.store(row + rowBytes - 12, Xyz.load(patch, 3));
      if (isRowCollapsed)
        for (let to = row; to < row + rowBytes; to += 12) Xyz.store(to, v128.load(edge));
    }
  }
}

function isCollapsed(start: usize, step: usize): bool {
  for (let k: usize = 1; k < 4; k++)
    if (!Xyz.equal(v128.load(start), v128.load(start + k * step))) return false;
  return true;
}

function reduceRow(patch: usize, sample: usize): void {
  v128.store(CURVE, Samples.downColumn(sample, patch));
  v128.store(CURVE, Samples.downColumn(sample, patch + 16), 16);
  v128.store(CURVE, Samples.downColumn(sample, patch + 32), 32);
}

function writePositions(basis: usize, at: usize, end: usize): void {
  // prettier-ignore
  const x0 = Lanes.splat(CURVE, 0), y0 = Lanes.splat(CURVE, 1), z0 = Lanes.splat(CURVE, 2),
    x1 = Lanes.splat(CURVE, 3), y1 = Lanes.splat(CURVE, 4), z1 = Lanes.splat(CURVE, 5),
    x2 = Lanes.splat(CURVE, 6), y2 = Lanes.splat(CURVE, 7), z2 = Lanes.splat(CURVE, 8),
    x3 = Lanes.splat(CURVE, 9), y3 = Lanes.splat(CURVE, 10), z3 = Lanes.splat(CURVE, 11);
  for (; at < end; at += 48, basis += Basis.Size) {
    const b0 = v128.load(basis, Basis.B0),
      b1 = v128.load(basis, Basis.B1),
      b2 = v128.load(basis, Basis.B2),
      b3 = v128.load(basis, Basis.B3);
    Triples.store(
      at,
      Samples.cubic(b0, b1, b2, b3, x0, x1, x2, x3),
      Samples.cubic(b0, b1, b2, b3, y0, y1, y2, y3),
      Samples.cubic(b0, b1, b2, b3, z0, z1, z2, z3),
    );
  }
}

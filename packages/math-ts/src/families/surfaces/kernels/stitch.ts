// The triangles of planned patches. A patch's vertices are its rim, counter-clockwise and ending at the corner
// (0, 0), and then the grid of its interior, u fastest.
//
// Two chains of vertices are zipped together by always stepping along the one whose next vertex comes first. No
// side is coarser than the grid, so each triangle fits in a box the size of a cell, which is all that the bound asks.

import { Cut } from '../layout.js';
import { writeStrip } from './grid.js';

export function plannedIndices(cuts: Int32Array, patchCount: number, indices: Uint32Array): void {
  for (let cut = 0, base = 0, at = 0; cut < Cut.Size * patchCount; cut += Cut.Size) {
    const columns = cuts[cut + Cut.U] - 1,
      rows = cuts[cut + Cut.V] - 1;
    let rim = 0;
    for (let side = 0; side < 4; side++) rim += cuts[cut + Cut.Sides + side];
    if (columns === 0 || rows === 0) {
      at = zipAcross(cuts, cut, base, rim, indices, at);
    } else {
      at = zipRim(cuts, cut, base, rim, indices, at);
      for (let row = 1, lower = base + rim; row < rows; row++, lower += columns)
        at = writeStrip(indices, at, lower, lower + columns, columns - 1);
    }
    base += rim + columns * rows;
  }
}

/** Joins each side to the interior's border beside it. */
function zipRim(
  cuts: Int32Array,
  cut: number,
  base: number,
  rim: number,
  indices: Uint32Array,
  at: number,
): number {
  const columns = cuts[cut + Cut.U] - 1;
  let outer = base + rim - 1,
    nextOuter = base,
    inner = base + rim;
  for (let side = 0; side < 4; side++) {
    const segments = cuts[cut + Cut.Sides + side],
      cells = cuts[cut + (side & 1 ? Cut.V : Cut.U)],
      innerStep = (side & 1 ? columns : 1) * (side & 2 ? -1 : 1);
    // How far the interior's next vertex lies past the side's, times segments × cells.
    let lead = 2 * segments - cells;
    for (let innerLeft = cells - 2, end = at + 3 * (segments + innerLeft); at < end; at += 3) {
      indices[at] = inner;
      indices[at + 1] = outer;
      if (lead >= 0 || innerLeft === 0) {
        indices[at + 2] = outer = nextOuter++;
        lead -= cells;
      } else {
        indices[at + 2] = inner += innerStep;
        lead += segments;
        innerLeft--;
      }
    }
  }
  return at;
}

/**
 * With no interior, joins the two ways round the rim from the start of the short side to the opposite corner.
 * Only the first and the last triangle touch those corners, so none lies along one side.
 */
function zipAcross(
  cuts: Int32Array,
  cut: number,
  base: number,
  rim: number,
  indices: Uint32Array,
  at: number,
): number {
  const first = cuts[cut + Cut.ShortSide],
    sides = cut + Cut.Sides;
  const bottom = cuts[sides + first],
    right = cuts[sides + first + 1],
    left = cuts[sides + ((first + 3) & 3)];
  // The short side starts at the rim's last vertex, or one side later. A whole turn more keeps `%` positive.
  const corner = 2 * rim - 1 + first * cuts[sides];
  // Steps from there: counter-clockwise along the bottom and the right, and clockwise.
  let ahead = 1,
    behind = 1;
  indices[at++] = base + ((corner - behind) % rim);
  indices[at++] = base + (corner % rim);
  indices[at++] = base + ((corner + ahead) % rim);
  for (const end = at + 3 * (rim - 3); at < end; at += 3) {
    indices[at] = base + ((corner - behind) % rim);
    indices[at + 1] = base + ((corner + ahead) % rim);
    const isAheadFirst =
      ahead + 1 < bottom + right &&
      (ahead + 1 - bottom) * left <= Math.min(behind + 1, left) * right;
    indices[at + 2] = base + ((isAheadFirst ? corner + ++ahead : corner - ++behind) % rim);
  }
  return at;
}

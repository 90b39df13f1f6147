// The triangles of planned patches. The TypeScript file of this name gives the vertices' order, and the reasoning.

import { Cuts } from './cuts';
import { Strip } from './grid';

export function plannedIndices(cuts: usize, patchCount: i32, indices: usize): void {
  for (let index = 0, base = 0; index < patchCount; index++) {
    const cut = Cuts.at(cuts, index),
      columns = Cuts.cells(cut, 0) - 1,
      rows = Cuts.cells(cut, 1) - 1;
    let rim = 0;
    for (let side = 0; side < 4; side++) rim += Cuts.segments(cut, side);
    if (columns == 0 || rows == 0) {
      indices = zipAcross(cut, base, rim, indices);
    } else {
      indices = zipRim(cut, base, rim, indices);
      for (let row = 1, lower = base + rim; row < rows; row++, lower += columns)
        indices = Strip.write(indices, lower, lower + columns, columns - 1);
    }
    base += rim + columns * rows;
  }
}

/** Joins each side to the interior's border beside it. */
function zipRim(cut: usize, base: i32, rim: i32, at: usize): usize {
  const columns = Cuts.cells(cut, 0) - 1;
  let outer = base + rim - 1,
    nextOuter = base,
    inner = base + rim;
  for (let side = 0; side < 4; side++) {
    const segments = Cuts.segments(cut, side),
      cells = Cuts.cells(cut, side),
      innerStep = (side & 1 ? columns : 1) * (side & 2 ? -1 : 1);
    // How far the interior's next vertex lies past the side's, times segments × cells.
    let lead = 2 * segments - cells;
    for (
      let innerLeft = cells - 2, end = at + usize(12 * (segments + innerLeft));
      at < end;
      at += 12
    ) {
      store<i32>(at, inner);
      store<i32>(at, outer, 4);
      if (lead >= 0 || innerLeft == 0) {
        store<i32>(at, (outer = nextOuter++), 8);
        lead -= cells;
      } else {
        store<i32>(at, (inner += innerStep), 8);
        lead += segments;
        innerLeft--;
      }
    }
  }
  return at;
}

/** With no interior, joins the two ways round the rim from the start of the short side to the opposite corner. */
function zipAcross(cut: usize, base: i32, rim: i32, at: usize): usize {
  const first = Cuts.shortSide(cut),
    bottom = Cuts.segments(cut, first),
    right = Cuts.segments(cut, first + 1),
    left = Cuts.segments(cut, first + 3);
  // The short side starts at the rim's last vertex, or one side later. A whole turn more keeps `%` positive.
  const corner = 2 * rim - 1 + first * Cuts.segments(cut, 0),
    end = at + usize(12 * (rim - 2));
  // Steps from there: counter-clockwise along the bottom and the right, and clockwise.
  let ahead = 1,
    behind = 1;
  store<i32>(at, base + ((corner - behind) % rim));
  store<i32>(at, base + (corner % rim), 4);
  store<i32>(at, base + ((corner + ahead) % rim), 8);
  for (at += 12; at < end; at += 12) {
    store<i32>(at, base + ((corner - behind) % rim));
    store<i32>(at, base + ((corner + ahead) % rim), 4);
    const isAheadFirst =
      ahead + 1 < bottom + right &&
      i64(ahead + 1 - bottom) * left <= i64(min(behind + 1, left)) * right;
    store<i32>(at, base + ((isAheadFirst ? corner + ++ahead : corner - ++behind) % rim), 8);
  }
  return at;
}

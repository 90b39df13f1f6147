// The triangles and texture coordinates of square grids of vertices, u fastest.

/**
 * Two counter-clockwise triangles for each cell between two runs of consecutive vertices.
 *
 * @returns Where the next index goes.
 */
export function writeStrip(
  indices: Uint32Array,
  at: number,
  lower: number,
  upper: number,
  cells: number,
): number {
  for (const end = lower + cells; lower < end; lower++, upper++, at += 6) {
    indices[at] = lower;
    indices[at + 1] = lower + 1;
    indices[at + 2] = upper;
    indices[at + 3] = lower + 1;
    indices[at + 4] = upper + 1;
    indices[at + 5] = upper;
  }
  return at;
}

export function gridIndices(
  segments: number,
  firstRow: number,
  rowCount: number,
  indices: Uint32Array,
): void {
  for (let row = firstRow, at = 0; row < firstRow + rowCount; row++) {
    // Each earlier patch has one more row of vertices than of cells.
    const lower = (row + ((row / segments) | 0)) * (segments + 1);
    at = writeStrip(indices, at, lower, lower + segments + 1, segments);
  }
}

export function gridUvs(
  segments: number,
  firstRow: number,
  rowCount: number,
  uvs: Float32Array,
): void {
  for (let row = firstRow, at = 0; row < firstRow + rowCount; row++) {
    const v = (row % (segments + 1)) / segments;
    for (let i = 0; i <= segments; i++, at += 2) {
      uvs[at] = i / segments;
      uvs[at + 1] = v;
    }
  }
}

// The triangles and texture coordinates of square grids of vertices, u fastest.

import { Lanes } from '../../simd/lanes';

/** Two cells are 12 indices: how far each is along its run, and whether that is the upper run. */
const STEPS: usize = memory.data<i32>([0, 1, 0, 1, 1, 0, 1, 2, 1, 2, 2, 1], 16);
const IS_UPPER: usize = memory.data<i32>([0, 0, -1, 0, -1, -1, 0, 0, -1, 0, -1, -1], 16);
const TWO_CELLS: usize = memory.data<i32>([2]);

export class Strip {
  /**
   * Two counter-clockwise triangles for each cell between two runs of consecutive vertices.
   *
   * @returns Where the next index goes.
   */
  @inline static write(at: usize, lower: i32, upper: i32, cells: i32): usize {
    let a = Strip.start(0, lower, upper),
      b = Strip.start(16, lower, upper),
      c = Strip.start(32, lower, upper);
    const step = Lanes.splat(TWO_CELLS);
    for (const end = at + 48 * usize(cells >> 1); at < end; at += 48) {
      v128.store(at, a);
      v128.store(at, b, 16);
      v128.store(at, c, 32);
      a = i32x4.add(a, step);
      b = i32x4.add(b, step);
      c = i32x4.add(c, step);
    }
    if (cells & 1) {
      v128.store(at, a);
      v128.store64_lane(at, b, 0, 16);
      at += 24;
    }
    return at;
  }

  @inline private static start(part: usize, lower: i32, upper: i32): v128 {
    const run = v128.bitselect(i32x4.splat(upper), i32x4.splat(lower), v128.load(IS_UPPER + part));
    return i32x4.add(run, v128.load(STEPS + part));
  }
}

export function gridIndices(segments: i32, firstRow: i32, rowCount: i32, indices: usize): void {
  for (let row = firstRow; row < firstRow + rowCount; row++) {
    // Each earlier patch has one more row of vertices than of cells.
    const lower = (row + row / segments) * (segments + 1);
    indices = Strip.write(indices, lower, lower + segments + 1, segments);
  }
}

export function gridUvs(segments: i32, firstRow: i32, rowCount: i32, uvs: usize): void {
  const divisor = f32x4.splat(f32(segments));
  const step = f32x4(2, 0, 2, 0);
  for (let row = firstRow; row < firstRow + rowCount; row++) {
    const j = f32(row % (segments + 1));
    let pair = f32x4(0, j, 1, j);
    for (let i = 0; i < segments; i += 2, uvs += 16) {
      v128.store(uvs, f32x4.div(pair, divisor));
      pair = f32x4.add(pair, step);
    }
    if (segments & 1) continue;
    v128.store64_lane(uvs, f32x4.div(pair, divisor), 0);
    uvs += 8;
  }
}

// De Casteljau's construction at ½, along v and then along u. Each step is a plain mean, so an edge
// splits into the same bits from either end.

import { HALF, Lanes } from '../../simd/lanes';

const PATCH_BYTES: usize = 192;
const ROW_BYTES: usize = 48;

/** A patch after the split along v: seven rows of four points, the middle one shared. */
const ROWS: usize = memory.data(7 * 48, 16);

class Split {
  @inline static mean(a: v128, b: v128): v128 {
    return f32x4.mul(f32x4.add(a, b), Lanes.splat(HALF));
  }

  /** Splits four floats of each row. Along v it does not matter which coordinates they are. */
  @inline static columns(from: usize, to: usize): void {
    const p0 = v128.load(from),
      p1 = v128.load(from, 48),
      p2 = v128.load(from, 96),
      p3 = v128.load(from, 144);
    const l1 = Split.mean(p0, p1),
      middle = Split.mean(p1, p2),
      r2 = Split.mean(p2, p3);
    const l2 = Split.mean(l1, middle),
      r1 = Split.mean(middle, r2);
    v128.store(to, p0);
    v128.store(to, l1, 48);
    v128.store(to, l2, 96);
    v128.store(to, Split.mean(l2, r1), 144);
    v128.store(to, r1, 192);
    v128.store(to, r2, 240);
    v128.store(to, p3, 288);
  }

  /** Splits one row into the same row of two neighbouring patches. */
  @inline static row(from: usize, to: usize): void {
    const p0 = v128.load(from),
      b = v128.load(from, 16),
      c = v128.load(from, 32);
    const p1 = f32x4.shuffle(p0, b, 3, 4, 5, 6),
      p2 = f32x4.shuffle(b, c, 2, 3, 4, 5),
      p3 = f32x4.shuffle(c, c, 1, 2, 3, 3);
    const l1 = Split.mean(p0, p1),
      middle = Split.mean(p1, p2),
      r2 = Split.mean(p2, p3);
    const l2 = Split.mean(l1, middle),
      r1 = Split.mean(middle, r2);
    const centre = Split.mean(l2, r1);
    Split.storeRow(to, p0, l1, l2, centre);
    Split.storeRow(to + PATCH_BYTES, centre, r1, r2, p3);
  }

  /** Each store's fourth lane is overwritten by the next, and the last is shifted to end with the row. */
  @inline private static storeRow(at: usize, a: v128, b: v128, c: v128, d: v128): void {
    v128.store(at, a);
    v128.store(at, b, 12);
    v128.store(at, f32x4.shuffle(d, d, 0, 0, 1, 2), 32);
    v128.store64_lane(at, c, 0, 24);
    v128.store32_lane(at, c, 2, 32);
  }
}

export function subdividePatches(
  controlPoints: usize,
  levels: usize,
  out: usize,
  count: usize,
): void {
  if (levels == 0) {
    memory.copy(out, controlPoints, PATCH_BYTES * count);
    return;
  }
  const familyBytes = PATCH_BYTES << (2 * levels);
  for (let n: usize = 0; n < count; n++, out += familyBytes) {
    split(controlPoints + PATCH_BYTES * n, out);
    // Each further level is split in place, last patch first, so that no parent is overwritten unread.
    for (let bytes: usize = 4 * PATCH_BYTES; bytes < familyBytes; bytes *= 4) {
      for (let at = bytes; at > 0;) {
        at -= PATCH_BYTES;
        split(out + at, out + 4 * at);
      }
    }
  }
}

function split(patch: usize, out: usize): void {
  Split.columns(patch, ROWS);
  Split.columns(patch + 16, ROWS + 16);
  Split.columns(patch + 32, ROWS + 32);
  for (let row: usize = 0; row < 4 * ROW_BYTES; row += ROW_BYTES) {
    Split.row(ROWS + row, out + row);
    Split.row(ROWS + 3 * ROW_BYTES + row, out + 2 * PATCH_BYTES + row);
  }
}

// p(u, v) = Σ bᵢ(u) bⱼ(v) p[4j + i], with normal ∂p/∂u × ∂p/∂v.
//
// Each row of samples is reduced to curves in u, which are then sampled four at a time.

import { Basis, Samples } from './patch-basis';
import { writeNormals } from './patch-normals';
import { Lanes } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

/** The current row's four control points, packed. */
const CURVE: usize = memory.data(48, 16);

/**
 * Writes `count` vertices of the row that `reduceRow` and `crossTangents` took. Returns whether any normal needs mending.
 *
 * @param room - The bytes to the arrays' ends. A row's last group may run into what is written after it, but not past those.
 */
export function writeRow(
  basis: usize,
  count: i32,
  weakest: f32,
  positions: usize,
  normals: usize,
  room: usize,
): bool {
  const hasTail = usize(48 * ((count + 3) >> 2)) > room;
  const directBytes: usize = 12 * (hasTail ? Tail.start(count) : usize(count));
  writePositions(basis, positions, positions + directBytes);
  const isAnyWeak = writeNormals(basis, weakest, normals, normals + directBytes);
  if (!hasTail) return isAnyWeak;
  const lastGroup = Samples.at(basis, count & ~3);
  writePositions(lastGroup, TAIL_BUFFER, TAIL_BUFFER + 48);
  Tail.flush(positions, 12, count);
  const isTailWeak = writeNormals(lastGroup, weakest, TAIL_BUFFER, TAIL_BUFFER + 48);
  Tail.flush(normals, 12, count);
  return isAnyWeak || isTailWeak;
}

/** The weights do not sum to exactly 1, so a collapsed edge's vertices are copied. */
export function copyPoint(point: usize, to: usize, times: i32): void {
  for (const end = to + usize(12 * times); to < end; to += 12) Xyz.store(to, v128.load(point));
}

export function isCollapsed(start: usize, step: usize): bool {
  for (let k: usize = 1; k < 4; k++)
    if (!Xyz.equal(v128.load(start), v128.load(start + k * step))) return false;
  return true;
}

export function reduceRow(patch: usize, sample: usize): void {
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

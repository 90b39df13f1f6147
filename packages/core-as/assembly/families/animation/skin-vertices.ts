// Linear blend skinning: a vertex goes through the weighted sum of its joints' matrices.

import { Lanes } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Triples } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

const BLOCK: usize = 64;
/** For each vertex of a block: the addresses of its four matrices, and its normal before it is made unit. */
const ADDRESSES: usize = memory.data(16 * i32(BLOCK), 16);
const NORMALS: usize = memory.data(16 * i32(BLOCK), 16);
/** Stands in for a joint of no weight, whose own matrix may not exist, or hold a NaN. */
const ZERO_MATRIX: usize = memory.data(64, 16);

export function skinVertices(
  positions: usize,
  normals: usize,
  joints: usize,
  bytesPerJoint: usize,
  weights: usize,
  count: usize,
  matrices: usize,
  jointCount: u32,
  outPositions: usize,
  outNormals: usize,
): bool {
  if (!areInRange(joints, bytesPerJoint, weights, count, jointCount)) return false;
  for (let first: usize = 0; first < count; first += BLOCK) {
    const size = min(BLOCK, count - first),
      at = first * 12;
    findMatrices(
      joints + 4 * bytesPerJoint * first,
      bytesPerJoint,
      weights + 16 * first,
      matrices,
      size,
    );
    move(positions + at, normals ? normals + at : 0, weights + 16 * first, outPositions + at, size);
    if (normals) storeUnitNormals(outNormals + at, size);
  }
  return true;
}

function areInRange(
  joints: usize,
  bytesPerJoint: usize,
  weights: usize,
  count: usize,
  jointCount: u32,
): bool {
  const limit = i32x4.splat(jointCount);
  let isWrong = Lanes.zero();
  for (
    const end = weights + 16 * count;
    weights < end;
    weights += 16, joints += 4 * bytesPerJoint
  ) {
    const isBeyond = i32x4.ge_u(Joints.load(joints, bytesPerJoint), limit);
    isWrong = v128.or(isWrong, v128.and(isBeyond, Joints.haveWeight(weights)));
  }
  return !v128.any_true(isWrong);
}

function findMatrices(
  joints: usize,
  bytesPerJoint: usize,
  weights: usize,
  matrices: usize,
  count: usize,
): void {
  const firstMatrix = i32x4.splat(i32(matrices)),
    zeroMatrix = i32x4.splat(i32(ZERO_MATRIX));
  for (let at: usize = 0; at < 16 * count; at += 16, joints += 4 * bytesPerJoint) {
    const addresses = i32x4.add(firstMatrix, i32x4.shl(Joints.load(joints, bytesPerJoint), 6));
    v128.store(
      at,
      v128.bitselect(addresses, zeroMatrix, Joints.haveWeight(weights + at)),
      ADDRESSES,
    );
  }
}

function move(positions: usize, normals: usize, weights: usize, out: usize, count: usize): void {
  for (let i: usize = 0; i < count; i++, weights += 16) {
    const addresses = ADDRESSES + 16 * i;
    const x = Joints.column(addresses, weights, 0),
      y = Joints.column(addresses, weights, 16),
      z = Joints.column(addresses, weights, 32),
      w = Joints.column(addresses, weights, 48);
    if (normals) v128.store(16 * i, Joints.turn(x, y, z, normals + 12 * i), NORMALS);
    Xyz.store(out + 12 * i, f32x4.add(Joints.turn(x, y, z, positions + 12 * i), w));
  }
}

function storeUnitNormals(out: usize, count: usize): void {
  for (let i: usize = 0; i < count; i += 4) {
    const x = Quadruples.x(NORMALS + 16 * i),
      y = Quadruples.y(NORMALS + 16 * i),
      z = Quadruples.z(NORMALS + 16 * i),
      k = Lanes.inverseLength(x, y, z);
    Triples.store(
      i + 4 <= count ? out + 12 * i : TAIL_BUFFER,
      f32x4.mul(x, k),
      f32x4.mul(y, k),
      f32x4.mul(z, k),
    );
  }
  Tail.flush(out, 12, count);
}

/** One vertex's four. */
class Joints {
  @inline static load(at: usize, bytesPerJoint: usize): v128 {
    if (bytesPerJoint == 2) return v128.load16x4_u(at);
    return bytesPerJoint == 4 ? v128.load(at) : i32x4.extend_low_i16x8_u(v128.load8x8_u(at));
  }

  @inline static haveWeight(weights: usize): v128 {
    return f32x4.ne(v128.load(weights), Lanes.zero());
  }

  /** The weighted sum of their matrices' columns at a byte offset. */
  @inline static column(addresses: usize, weights: usize, offset: usize): v128 {
    return f32x4.add(
      f32x4.add(
        Joints.term(addresses, weights, offset, 0),
        Joints.term(addresses, weights, offset, 1),
      ),
      f32x4.add(
        Joints.term(addresses, weights, offset, 2),
        Joints.term(addresses, weights, offset, 3),
      ),
    );
  }

  /** The x y z at an address, through the matrix that has these columns. */
  @inline static turn(x: v128, y: v128, z: v128, at: usize): v128 {
    return Lanes.dot(x, y, z, Lanes.splat(at, 0), Lanes.splat(at, 1), Lanes.splat(at, 2));
  }

  @inline private static term(addresses: usize, weights: usize, offset: usize, k: usize): v128 {
    return f32x4.mul(Lanes.splat(weights, k), v128.load(load<usize>(addresses + 4 * k) + offset));
  }
}

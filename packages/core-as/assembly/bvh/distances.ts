// What the queries that look for a closest place share. A point is the address of its x y z.

import { Lanes, ONE } from '../simd/lanes';

/** 2⁻²¹, of the corners' coordinates, and 2⁻¹⁰⁰, which keeps a direction from being too short to scale. */
const ROUNDING: usize = memory.data<f32>([4.76837158e-7, 7.8886091e-31]);

/** Measures from a point to four things at once. */
export class From {
  @inline static toSlab(point: usize, node: usize, axis: usize): v128 {
    const p = Lanes.splat(point, axis),
      planes = node + 32 * axis;
    const outside = f32x4.pmax(
      f32x4.sub(v128.load(planes), p),
      f32x4.sub(p, v128.load(planes, 16)),
    );
    return f32x4.pmax(Lanes.zero(), outside);
  }

  /** The squared distances to a node's boxes, where a unit along each axis counts for its scale. */
  @inline static toBoxes(point: usize, scales: usize, node: usize): v128 {
    const x = f32x4.mul(From.toSlab(point, node, 0), Lanes.splat(scales, 0)),
      y = f32x4.mul(From.toSlab(point, node, 1), Lanes.splat(scales, 1)),
      z = f32x4.mul(From.toSlab(point, node, 2), Lanes.splat(scales, 2));
    return Lanes.dot(x, y, z, x, y, z);
  }

  @inline static toCorner(point: usize, leaf: usize, axis: usize, corner: usize): v128 {
    return f32x4.sub(v128.load(leaf + 48 * axis + 16 * corner), Lanes.splat(point, axis));
  }

  /** Three times the way to each triangle's centroid. */
  @inline static toCentroid(point: usize, leaf: usize, axis: usize): v128 {
    const ab = f32x4.add(From.toCorner(point, leaf, axis, 0), From.toCorner(point, leaf, axis, 1));
    return f32x4.add(ab, From.toCorner(point, leaf, axis, 2));
  }

  /** Along any direction, no part of a triangle is nearer than its nearest corner. That to its centroid says most. */
  @inline static leastToTriangles(point: usize, leaf: usize): v128 {
    const x = From.toCentroid(point, leaf, 0),
      y = From.toCentroid(point, leaf, 1),
      z = From.toCentroid(point, leaf, 2),
      k = From.toUnit(x, y, z);
    return From.nearestCorner(point, leaf, f32x4.mul(x, k), f32x4.mul(y, k), f32x4.mul(z, k));
  }

  /** What makes a direction unit, or else shorter. */
  @inline static toUnit(x: v128, y: v128, z: v128): v128 {
    const squared = f32x4.add(Lanes.dot(x, y, z, x, y, z), Lanes.splat(ROUNDING, 1));
    return f32x4.div(Lanes.splat(ONE), f32x4.sqrt(squared));
  }

  /** How far along a unit direction each triangle's nearest corner is, less the rounding of that. */
  @inline static nearestCorner(point: usize, leaf: usize, x: v128, y: v128, z: v128): v128 {
    const ab = f32x4.pmin(From.along(point, leaf, 0, x, y, z), From.along(point, leaf, 1, x, y, z));
    return f32x4.pmin(ab, From.along(point, leaf, 2, x, y, z));
  }

  @inline private static along(
    point: usize,
    leaf: usize,
    corner: usize,
    x: v128,
    y: v128,
    z: v128,
  ): v128 {
    const px = From.toCorner(point, leaf, 0, corner),
      py = From.toCorner(point, leaf, 1, corner),
      pz = From.toCorner(point, leaf, 2, corner);
    const size = f32x4.add(f32x4.add(Lanes.abs(px), Lanes.abs(py)), Lanes.abs(pz));
    return f32x4.sub(Lanes.dot(x, y, z, px, py, pz), f32x4.mul(size, Lanes.splat(ROUNDING, 0)));
  }
}

/**
 * Stores the place on a triangle that has these weights of its corners b and c. `corners` is its lane of its leaf,
 * and `matrix` its instance's, or 0 for none.
 */
export function storePlace(
  to: usize,
  corners: usize,
  weightB: f64,
  weightC: f64,
  matrix: usize,
): void {
  const x = placeAlong(corners, weightB, weightC),
    y = placeAlong(corners + 48, weightB, weightC),
    z = placeAlong(corners + 96, weightB, weightC);
  if (matrix == 0) {
    store<f32>(to, f32(x));
    store<f32>(to, f32(y), 4);
    store<f32>(to, f32(z), 8);
    return;
  }
  for (let row = matrix; row < matrix + 12; row += 4, to += 4) {
    const moved = load<f32>(row) * x + load<f32>(row, 16) * y + load<f32>(row, 32) * z;
    store<f32>(to, f32(moved + load<f32>(row, 48)));
  }
}

function placeAlong(at: usize, weightB: f64, weightC: f64): f64 {
  const a: f64 = load<f32>(at);
  return a + weightB * (load<f32>(at, 16) - a) + weightC * (load<f32>(at, 32) - a);
}

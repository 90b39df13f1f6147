import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Lanes, ONE } from '../../../simd/lanes';
import { Probe } from './probe';

/** 2⁻²¹, of the corners' coordinates, and 2⁻¹⁰⁰, which keeps a direction from being too short to scale. */
const ROUNDING: usize = memory.data<f32>([4.76837158e-7, 7.8886091e-31]);

/** Measures from a probe's point to four things at once. */
export class From {
  /** A bit for each triangle of the probe's leaf that may be within reach. */
  @inline static candidates(probe: Probe): i32 {
    const isBeyond = f32x4.gt(From.leastDistances(probe), f32x4.splat(probe.reach));
    return i32x4.bitmask(v128.or(isBeyond, v128.load(probe.at, 4 * BvhLeaf.Triangles))) ^ 0b1111;
  }

  @inline static toSlab(probe: Probe, axis: usize): v128 {
    const p = probe.coordinate(axis),
      planes = probe.at + 32 * axis;
    const outside = f32x4.pmax(
      f32x4.sub(v128.load(planes), p),
      f32x4.sub(p, v128.load(planes, 16)),
    );
    return f32x4.pmax(Lanes.zero(), outside);
  }

  /** Along any direction, no part of a triangle is nearer than its nearest corner. That to its centroid says most. */
  @inline private static leastDistances(probe: Probe): v128 {
    // prettier-ignore
    const ax = From.toCorner(probe, 0, 0), ay = From.toCorner(probe, 1, 0), az = From.toCorner(probe, 2, 0),
      bx = From.toCorner(probe, 0, 1), by = From.toCorner(probe, 1, 1), bz = From.toCorner(probe, 2, 1),
      cx = From.toCorner(probe, 0, 2), cy = From.toCorner(probe, 1, 2), cz = From.toCorner(probe, 2, 2);
    const sumX = f32x4.add(f32x4.add(ax, bx), cx),
      sumY = f32x4.add(f32x4.add(ay, by), cy),
      sumZ = f32x4.add(f32x4.add(az, bz), cz);
    const squared = f32x4.add(
      Lanes.dot(sumX, sumY, sumZ, sumX, sumY, sumZ),
      Lanes.splat(ROUNDING, 1),
    );
    const k = f32x4.div(Lanes.splat(ONE), f32x4.sqrt(squared));
    const x = f32x4.mul(sumX, k),
      y = f32x4.mul(sumY, k),
      z = f32x4.mul(sumZ, k);
    return f32x4.pmin(
      f32x4.pmin(From.along(x, y, z, ax, ay, az), From.along(x, y, z, bx, by, bz)),
      From.along(x, y, z, cx, cy, cz),
    );
  }

  @inline private static toCorner(probe: Probe, axis: usize, corner: usize): v128 {
    return f32x4.sub(v128.load(probe.at + 48 * axis + 16 * corner), probe.coordinate(axis));
  }

  /** How far corner p is along a direction, less the rounding of that. */
  @inline private static along(x: v128, y: v128, z: v128, px: v128, py: v128, pz: v128): v128 {
    const size = f32x4.add(f32x4.add(Lanes.abs(px), Lanes.abs(py)), Lanes.abs(pz));
    return f32x4.sub(Lanes.dot(x, y, z, px, py, pz), f32x4.mul(size, Lanes.splat(ROUNDING, 0)));
  }
}

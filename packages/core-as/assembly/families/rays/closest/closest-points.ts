// Each point enters the nearest box first, and forgets the boxes that are farther than the closest
// triangle so far.

import { BvhLeaf, BvhNode } from '../../../../../math-ts/src/bvh/layout';
import { Shared } from '../../../../../math-ts/src/families/rays/layout';
import { Lanes, ONE } from '../../../simd/lanes';
import { AT_LEAVES, AT_NODES, Ends, FINISHED, popStacks, Walks } from '../walks';
import { measurePair } from './measure-pair';
import { NONE, Probe, SLACK } from './probe';

/** 2⁻²¹, of the corners' coordinates, and 2⁻¹⁰⁰, which keeps a direction from being too short to scale. */
const ROUNDING: usize = memory.data<f32>([4.76837158e-7, 7.8886091e-31]);

export function closestPoints(
  tree: usize,
  shared: usize,
  points: usize,
  maxDistances: usize,
  count: u32,
  distances: usize,
  triangles: usize,
  closest: usize,
): void {
  const limitStep = 4 * u32(load<f32>(shared, 4 * Shared.FarStep));
  Walks.begin(tree, count);
  while (!Walks.areOver) {
    startProbes(points, maxDistances, limitStep);
    popStacks();
    testBoxes();
    testTriangles();
    storeClosest(distances, triangles, closest);
  }
}

function startProbes(points: usize, maxDistances: usize, limitStep: u32): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const probe = load<Probe>(place);
    if (!Walks.restart(probe)) continue;
    const point = (probe.point = v128.load(points + 12 * probe.number)),
      limit: f64 = (probe.maxDistance = load<f32>(maxDistances + limitStep * probe.number));
    probe.triangle = NONE;
    // A distance a little beyond the limit may still round to it.
    probe.shrinkTo(limit * limit * (1 + SLACK));
    const isFinite = i32x4.bitmask(f32x4.eq(f32x4.sub(point, point), Lanes.zero()));
    if ((isFinite & 0b111) != 0b111 || !(limit >= 0)) probe.stop();
  }
}

function testBoxes(): void {
  for (let place = AT_NODES, end = Ends.atNodes; place < end; place += 4) {
    const probe = load<Probe>(place);
    const x = From.toSlab(probe, 0),
      y = From.toSlab(probe, 1),
      z = From.toSlab(probe, 2);
    const squared = Lanes.dot(x, y, z, x, y, z);
    const isSpare = i32x4.eq(v128.load(probe.at, 4 * BvhNode.Links), Lanes.zero());
    probe.pushNearestLast(
      squared,
      v128.or(f32x4.gt(squared, f32x4.splat(probe.reachSquared)), isSpare),
    );
  }
}

function testTriangles(): void {
  for (let place = AT_LEAVES, end = screenTriangles(); place < end; place += 4) {
    const probe = load<Probe>(place),
      before = probe.squared;
    if (probe.candidates & 0b0011) measurePair(probe, probe.at);
    if (probe.candidates & 0b1100) measurePair(probe, probe.at + 8);
    if (probe.squared < before) probe.dropBeyond(probe.reachSquared);
  }
}

/** Keeps in `AT_LEAVES` only the probes that have a triangle within reach, and returns where they end. */
function screenTriangles(): usize {
  let kept = AT_LEAVES;
  for (let place = AT_LEAVES, end = Ends.atLeaves; place < end; place += 4) {
    const probe = load<Probe>(place);
    const isBeyond = f32x4.gt(From.leastDistances(probe), f32x4.splat(probe.reach));
    const isOut = v128.or(isBeyond, v128.load(probe.at, 4 * BvhLeaf.Triangles));
    const candidates = (probe.candidates = i32x4.bitmask(isOut) ^ 0b1111);
    kept = Walks.enqueue(kept, probe, candidates != 0);
  }
  return kept;
}

/** Measures from a probe's point to four things at once. */
class From {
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
  @inline static leastDistances(probe: Probe): v128 {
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

function storeClosest(distances: usize, triangles: usize, closest: usize): void {
  for (let place = FINISHED, end = Ends.finished; place < end; place += 4) {
    const probe = load<Probe>(place),
      i = probe.number;
    const distance = f32(sqrt(probe.squared)),
      isFound = probe.triangle != NONE && distance <= probe.maxDistance;
    store<f32>(distances + 4 * i, isFound ? distance : Infinity);
    store<u32>(triangles + 4 * i, isFound ? probe.triangle : NONE);
    for (let axis: usize = 0; axis < 3; axis++)
      store<f32>(closest + 12 * i + 4 * axis, isFound ? closestAlong(probe, axis) : 0);
  }
}

function closestAlong(probe: Probe, axis: usize): f32 {
  const at = probe.corners + 48 * axis,
    a: f64 = load<f32>(at);
  return f32(a + probe.weightB * (load<f32>(at, 16) - a) + probe.weightC * (load<f32>(at, 32) - a));
}

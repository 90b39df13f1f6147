// Rays against a four-wide tree, nearest box first: one step tests four boxes or four triangles.
// Triangles are tested as by Woop, Benthin and Wald (2013): in a frame where the ray is the z axis, two
// triangles compute the same number for the edge that they share, so no ray slips between them.

import { BvhLeaf, BvhNode } from '../../../../math-ts/src/families/rays/layout';
import { Axis, NODES, Ray, RECORD_BYTES, STACK } from './ray-record';
import { Lanes } from '../../simd/lanes';

/** Each step waits on memory for the one before it, so this many rays take turns, and their waits overlap. */
const IN_FLIGHT: usize = 8;
const RECORDS: usize = memory.data(<i32>(IN_FLIGHT * RECORD_BYTES), 16);
/** Three vectors, to be read a lane at a time. */
const SPILL: usize = memory.data(48, 16);
const LANE_NUMBERS: usize = memory.data<i32>([0, 1, 2, 3], 16);
const LANE_BITS: usize = memory.data<i32>([3]);

// prettier-ignore
class Boxes {
  /** Pushes those of a node's four that the ray meets. Which they are cannot be predicted, so there is no branch. */
  @inline static visit(ray: Ray, node: usize): void {
    const x = ray.axis(0), y = ray.axis(1), z = ray.axis(2);
    const entries = f32x4.pmax(f32x4.pmax(f32x4.pmax(f32x4.splat(ray.start), Boxes.entry(node, x)), Boxes.entry(node, y)), Boxes.entry(node, z));
    const exits = f32x4.pmin(f32x4.pmin(f32x4.pmin(f32x4.splat(ray.end), Boxes.exit(node, x)), Boxes.exit(node, y)), Boxes.exit(node, z));
    // A key is the bits of the entry, 0 at least, with the lane in the lowest two. A miss is −1, and ends up above the top.
    const keys = v128.or(v128.andnot(i32x4.max_s(entries, Lanes.zero()), Lanes.splat(LANE_BITS)), v128.load(LANE_NUMBERS));
    const isMissed = f32x4.gt(entries, exits), top = ray.top;
    v128.store(top, Boxes.sorted(v128.or(keys, isMissed)));
    v128.store(top, i32x4.splat(<i32>node), NODES);
    ray.top = top + 4 * popcnt(i32x4.bitmask(isMissed) ^ 15);
  }

  @inline private static entry(node: usize, axis: Axis): v128 {
    return f32x4.mul(f32x4.sub(v128.load(node + axis.entering), f32x4.splat(axis.ahead)), f32x4.splat(axis.inverse));
  }

  @inline private static exit(node: usize, axis: Axis): v128 {
    return f32x4.mul(f32x4.sub(v128.load(node + axis.leaving), f32x4.splat(axis.behind)), f32x4.splat(axis.inverse));
  }

  /** From the highest down, by a network of three rounds. */
  @inline private static sorted(a: v128): v128 {
    let b = i32x4.shuffle(a, a, 1, 0, 3, 2);
    a = i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 5, 2, 7);
    b = i32x4.shuffle(a, a, 2, 3, 0, 1);
    a = i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 1, 6, 7);
    b = i32x4.shuffle(a, a, 0, 2, 1, 3);
    return i32x4.shuffle(i32x4.max_s(a, b), i32x4.min_s(a, b), 0, 1, 6, 7);
  }
}

// prettier-ignore
class Triangles {
  /** Keeps the nearest hit among a leaf's four. */
  @inline static visit(ray: Ray, leaf: usize): void {
    const x = ray.axis(0), y = ray.axis(1), z = ray.axis(2);
    const az = Triangles.corner(leaf, z), bz = Triangles.corner(leaf + 16, z), cz = Triangles.corner(leaf + 32, z);
    const ax = Triangles.sheared(leaf, x, az), bx = Triangles.sheared(leaf + 16, x, bz), cx = Triangles.sheared(leaf + 32, x, cz);
    const ay = Triangles.sheared(leaf, y, az), by = Triangles.sheared(leaf + 16, y, bz), cy = Triangles.sheared(leaf + 32, y, cz);
    const u = Lanes.minor(cx, by, cy, bx), v = Lanes.minor(ax, cy, ay, cx), w = Lanes.minor(bx, ay, by, ax);
    const isInside = v128.or(f32x4.ge(f32x4.pmin(f32x4.pmin(u, v), w), Lanes.zero()), f32x4.le(f32x4.pmax(f32x4.pmax(u, v), w), Lanes.zero()));
    if (!v128.any_true(isInside)) return;

    const sum = f32x4.add(f32x4.add(u, v), w), weightB = f32x4.div(v, sum), weightC = f32x4.div(w, sum);
    const t = f32x4.mul(Lanes.mulAdd(weightB, f32x4.sub(bz, az), Lanes.mulAdd(weightC, f32x4.sub(cz, az), az)), f32x4.splat(z.inverse));
    v128.store(SPILL, t);
    v128.store(SPILL, weightB, 16);
    v128.store(SPILL, weightC, 32);
    // Seen edge on, a triangle's u, v and w can all round to 0 although it lies wholly to one side.
    const isBeside = f32x4.gt(f32x4.pmax(Triangles.agreement(ax, bx, cx), Triangles.agreement(ay, by, cy)), Lanes.zero());
    for (let lanes = i32x4.bitmask(v128.and(v128.andnot(isInside, isBeside), f32x4.ge(t, f32x4.splat(ray.start)))); lanes; lanes &= lanes - 1) {
      const at = 4 * ctz(lanes);
      if (load<f32>(SPILL + at) >= ray.end) continue;
      ray.end = load<f32>(SPILL + at);
      ray.weightB = load<f32>(SPILL + at, 16);
      ray.weightC = load<f32>(SPILL + at, 32);
      ray.hit = load<i32>(leaf + at, 4 * BvhLeaf.Triangles);
    }
  }

  /** Above 0 where all three have one sign. */
  @inline private static agreement(a: v128, b: v128, c: v128): v128 {
    return f32x4.pmin(f32x4.mul(a, b), f32x4.mul(a, c));
  }

  /** One coordinate of one corner of each, from the ray's origin. */
  @inline private static corner(at: usize, axis: Axis): v128 {
    return f32x4.sub(v128.load(at + axis.corners), f32x4.splat(axis.origin));
  }

  /** The same, once the ray is the z axis. */
  @inline private static sheared(at: usize, axis: Axis, z: v128): v128 {
    return f32x4.sub(Triangles.corner(at, axis), f32x4.mul(f32x4.splat(axis.slope), z));
  }
}

// prettier-ignore
export function castRays(
  tree: usize, origins: usize, directions: usize,
  near: usize, nearStep: u32, far: usize, farStep: u32, count: u32,
  found: usize, triangles: usize, barycentrics: usize,
): void {
  let started: u32 = 0;
  for (let turn: usize = 0, left = count; left; turn++) {
    const record = RECORDS + (turn % IN_FLIGHT) * RECORD_BYTES, ray = changetype<Ray>(record);
    let isSound = true;
    if (!ray.top) {
      if (started == count) continue;
      const i = (ray.number = started++);
      ray.top = <u32>(record + STACK);
      ray.start = load<f32>(near + 4 * i * nearStep);
      ray.end = load<f32>(far + 4 * i * farStep);
      isSound = ray.aim(origins + 12 * i, directions + 12 * i, load<f32>(tree, 4 * BvhNode.Reach));
    }
    if (ray.link < 0) Triangles.visit(ray, tree + 4 * ~ray.link);
    else if (isSound) Boxes.visit(ray, tree + 4 * ray.link);

    // The next box that the ray enters before its nearest hit.
    const limit = max(reinterpret<i32>(ray.end), 0) | 3;
    let top: usize = ray.top;
    while (load<i32>((top -= 4)) > limit);
    if (top >= record + STACK && (triangles || ray.hit < 0)) {
      ray.link = load<i32>(load<u32>(top, NODES) + 4 * (load<i32>(top) & 3), 4 * BvhNode.Children);
      ray.top = <u32>top;
      continue;
    }
    if (triangles) {
      store<f32>(found + 4 * ray.number, select<f32>(Infinity, ray.end, ray.hit < 0));
      store<i32>(triangles + 4 * ray.number, ray.hit);
      store<f32>(barycentrics + 8 * ray.number, ray.weightB);
      store<f32>(barycentrics + 8 * ray.number, ray.weightC, 4);
    } else store<u8>(found + ray.number, ray.hit >= 0);
    ray.top = 0;
    left--;
  }
}

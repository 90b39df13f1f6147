// An axis-aligned box. Comparisons alone settle its tests, but for a triangle that passes by one of its edges.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Planes } from '../../../../../math-ts/src/families/shapes/layout';
import { Lanes } from '../../../simd/lanes';
import { Polytope } from './polytope';
import { Verdict } from './region';

/** Its lowest x y z, and its highest. */
const BOUNDS: usize = memory.data(32, 16);

@unmanaged
export class Box {
  @inline static get world(): Box {
    return changetype<Box>(BOUNDS);
  }

  load(boxes: usize, i: u32): bool {
    const low = v128.load(boxes + 24 * i),
      high = v128.load(boxes + 24 * i, 12);
    v128.store(BOUNDS, low);
    v128.store(BOUNDS, high, 12);
    Polytope.world.setBox(BOUNDS);
    return (i32x4.bitmask(f32x4.le(low, high)) & 0b111) == 0b111;
  }

  @inline classify(node: usize, _sides: i32): i32 {
    // prettier-ignore
    const lowX = v128.load(node), lowY = v128.load(node, 32), lowZ = v128.load(node, 64),
      highX = v128.load(node, 16), highY = v128.load(node, 48), highZ = v128.load(node, 80);
    const meets = Box.all(
        Box.holds(highX, lowX, 0),
        Box.holds(highY, lowY, 1),
        Box.holds(highZ, lowZ, 2),
      ),
      holds = Box.all(
        Box.holds(lowX, highX, 0),
        Box.holds(lowY, highY, 1),
        Box.holds(lowZ, highZ, 2),
      );
    return Verdict.of(v128.not(meets), holds, Planes.All);
  }

  @inline touching(leaf: usize, _sides: i32): i32 {
    // prettier-ignore
    const lowX = Box.lowest(leaf), lowY = Box.lowest(leaf + 48), lowZ = Box.lowest(leaf + 96),
      highX = Box.highest(leaf), highY = Box.highest(leaf + 48), highZ = Box.highest(leaf + 96);
    const meets = Box.all(
      Box.holds(highX, lowX, 0),
      Box.holds(highY, lowY, 1),
      Box.holds(highZ, lowZ, 2),
    );
    // A triangle that is within the box along two axes, and meets it along the third, touches it.
    const x = Box.holds(lowX, highX, 0),
      y = Box.holds(lowY, highY, 1),
      z = Box.holds(lowZ, highZ, 2),
      isWithinTwo = v128.or(v128.and(x, y), v128.and(z, v128.or(x, y)));
    let lanes = i32x4.bitmask(v128.andnot(meets, v128.load(leaf, 4 * BvhLeaf.Triangles)));
    if ((lanes & ~i32x4.bitmask(isWithinTwo)) == 0) return lanes;

    const holdsCorner = v128.or(
      v128.or(Box.holdsCorner(leaf), Box.holdsCorner(leaf + 16)),
      Box.holdsCorner(leaf + 32),
    );
    for (
      let doubtful = lanes & ~i32x4.bitmask(v128.or(isWithinTwo, holdsCorner));
      doubtful;
      doubtful &= doubtful - 1
    )
      if (!Polytope.world.touches(leaf + 4 * ctz(doubtful), Planes.All))
        lanes ^= doubtful & -doubtful;
    return lanes;
  }

  walkInstance(matrix: usize, mesh: usize): void {
    Polytope.world.walkInstance(matrix, mesh);
  }

  /** Whether it holds a range along one axis. With the range's ends exchanged, whether it meets it. */
  @inline private static holds(low: v128, high: v128, axis: usize): v128 {
    return v128.and(
      f32x4.ge(low, Lanes.splat(BOUNDS, axis)),
      f32x4.le(high, Lanes.splat(BOUNDS, 3 + axis)),
    );
  }

  @inline private static holdsCorner(at: usize): v128 {
    const x = v128.load(at),
      y = v128.load(at, 48),
      z = v128.load(at, 96);
    return Box.all(Box.holds(x, x, 0), Box.holds(y, y, 1), Box.holds(z, z, 2));
  }

  @inline private static all(a: v128, b: v128, c: v128): v128 {
    return v128.and(v128.and(a, b), c);
  }

  /** Of the three corners' coordinates along one axis. */
  @inline private static lowest(at: usize): v128 {
    return f32x4.pmin(f32x4.pmin(v128.load(at), v128.load(at, 16)), v128.load(at, 32));
  }

  @inline private static highest(at: usize): v128 {
    return f32x4.pmax(f32x4.pmax(v128.load(at), v128.load(at, 16)), v128.load(at, 32));
  }
}

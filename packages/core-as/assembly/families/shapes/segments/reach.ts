// A segment on its way through a scene or a mesh. Its tests are in f32, and bound each distance from below.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { From } from '../../../bvh/distances';
import { Walk } from '../../../bvh/walk';
import { Lanes, ONE } from '../../../simd/lanes';
import { Xyz } from '../../../simd/xyz';

/** More than the rounding of a bound, as a share of its terms: 2⁻²⁰. And 2⁻¹²⁰, for what underflows. */
const SLACK: f64 = 9.5367431640625e-7;
const UNDERFLOW: f64 = 7.52316384526264e-37;
const CONSTANTS: usize = memory.data<f32>([9.5367432e-7, 0.5, 0.33333333]);

@unmanaged
export class Reach extends Walk {
  start!: v128;
  /** What a unit along each axis counts for. */
  scales!: v128;
  /** From its first end to its second, in those units. */
  way!: v128;
  /** That, divided by its squared length. */
  toFraction!: v128;
  /** The lowest and highest corner of the box around it, from its first end. */
  low!: v128;
  high!: v128;
  /** What the rounding of its length can add to a bound. */
  doubt!: f32;
  /** No bound beyond this matters. */
  limit!: f32;
  limitSquared!: f32;

  aim(start: v128, end: v128, scales: v128): void {
    const way = f32x4.mul(f32x4.sub(end, start), scales);
    this.start = start;
    this.scales = scales;
    this.way = way;
    this.toFraction = f32x4.div(way, Xyz.dot(way, way));
    this.low = f32x4.pmin(way, Lanes.zero());
    this.high = f32x4.pmax(way, Lanes.zero());
    this.doubt = f32(2 * SLACK) * Xyz.largest(Lanes.abs(way));
  }

  @inline shrinkTo(distance: f64): void {
    const limit = distance * (1 + SLACK) + this.doubt;
    this.limit = f32(limit + UNDERFLOW);
    this.limitSquared = f32(limit * limit + UNDERFLOW);
  }

  /** The link to the next leaf or instance whose box is within the limit, from the nearest on, or 0 after the last. */
  nextLeaf(mask: i32): i32 {
    let link = this.pop();
    for (; link > 0; link = this.pop()) {
      this.at = this.tree + 4 * link;
      const squared = this.toBoxes();
      this.pushNearestLast(
        squared,
        v128.or(f32x4.gt(squared, f32x4.splat(this.limitSquared)), this.isMaskedOut(mask)),
      );
    }
    return link;
  }

  /** Stores a bound for each of a leaf's triangles, and returns a bit for each that is within the limit. */
  @inline screen(start: usize, leaf: usize, bounds: usize): i32 {
    const third = Lanes.splat(CONSTANTS, 2);
    const cx = f32x4.mul(From.toCentroid(start, leaf, 0), third),
      cy = f32x4.mul(From.toCentroid(start, leaf, 1), third),
      cz = f32x4.mul(From.toCentroid(start, leaf, 2), third);
    // prettier-ignore
    const t = this.fractionNearest(cx, cy, cz),
      ux = this.across(cx, t, 0), uy = this.across(cy, t, 1), uz = this.across(cz, t, 2),
      k = From.toUnit(ux, uy, uz), x = f32x4.mul(ux, k), y = f32x4.mul(uy, k), z = f32x4.mul(uz, k);
    const least = f32x4.sub(From.nearestCorner(start, leaf, x, y, z), this.farthestEnd(x, y, z));
    v128.store(bounds, least);
    const isOut = v128.or(
      f32x4.gt(least, f32x4.splat(this.limit)),
      v128.load(leaf, 4 * BvhLeaf.Triangles),
    );
    return i32x4.bitmask(isOut) ^ 0b1111;
  }

  /**
   * Squared. The gap to the segment's own box is good for a short segment. For a long one, so is the gap along the
   * way from it to the box's centre.
   */
  @inline private toBoxes(): v128 {
    // prettier-ignore
    const lowX = this.toPlanes(0, 0), lowY = this.toPlanes(1, 0), lowZ = this.toPlanes(2, 0),
      highX = this.toPlanes(0, 16), highY = this.toPlanes(1, 16), highZ = this.toPlanes(2, 16),
      gapX = this.gap(lowX, highX, 0), gapY = this.gap(lowY, highY, 1), gapZ = this.gap(lowZ, highZ, 2);
    const half = Lanes.splat(CONSTANTS, 1),
      cx = f32x4.mul(f32x4.add(lowX, highX), half),
      cy = f32x4.mul(f32x4.add(lowY, highY), half),
      cz = f32x4.mul(f32x4.add(lowZ, highZ), half);
    // prettier-ignore
    const t = this.fractionNearest(cx, cy, cz),
      x = this.across(cx, t, 0), y = this.across(cy, t, 1), z = this.across(cz, t, 2);
    const nearest = f32x4.add(
        f32x4.add(Reach.nearer(x, lowX, highX), Reach.nearer(y, lowY, highY)),
        Reach.nearer(z, lowZ, highZ),
      ),
      along = f32x4.mul(f32x4.sub(nearest, this.farthestEnd(x, y, z)), From.toUnit(x, y, z)),
      bound = f32x4.pmax(Lanes.zero(), along);
    return f32x4.pmax(Lanes.dot(gapX, gapY, gapZ, gapX, gapY, gapZ), f32x4.mul(bound, bound));
  }

  /** The lesser of `u·low` and `u·high`, less its rounding. */
  @inline private static nearer(u: v128, low: v128, high: v128): v128 {
    const term = f32x4.pmin(f32x4.mul(u, low), f32x4.mul(u, high));
    return f32x4.sub(term, f32x4.mul(Lanes.abs(term), Lanes.splat(CONSTANTS, 0)));
  }

  @inline private field(offset: usize, axis: usize): v128 {
    return Lanes.splat(changetype<usize>(this) + offset, axis);
  }

  /** From its first end to the low or the high planes of its node's boxes. */
  @inline private toPlanes(axis: usize, plane: usize): v128 {
    const way = f32x4.sub(
      v128.load(this.at + 32 * axis + plane),
      this.field(offsetof<Reach>('start'), axis),
    );
    return f32x4.mul(way, this.field(offsetof<Reach>('scales'), axis));
  }

  @inline private gap(low: v128, high: v128, axis: usize): v128 {
    const ahead = f32x4.sub(low, this.field(offsetof<Reach>('high'), axis)),
      behind = f32x4.sub(this.field(offsetof<Reach>('low'), axis), high);
    return f32x4.pmax(Lanes.zero(), f32x4.pmax(ahead, behind));
  }

  @inline private dotWith(offset: usize, x: v128, y: v128, z: v128): v128 {
    return Lanes.dot(x, y, z, this.field(offset, 0), this.field(offset, 1), this.field(offset, 2));
  }

  /** It is 0 for a segment of no length. */
  @inline private fractionNearest(x: v128, y: v128, z: v128): v128 {
    const t = this.dotWith(offsetof<Reach>('toFraction'), x, y, z);
    return f32x4.pmin(Lanes.splat(ONE), f32x4.pmax(Lanes.zero(), t));
  }

  /** One coordinate of the way to a point, from the place at fraction t. */
  @inline private across(coordinate: v128, t: v128, axis: usize): v128 {
    return f32x4.sub(coordinate, f32x4.mul(t, this.field(offsetof<Reach>('way'), axis)));
  }

  /** How far along a direction the farther of its ends is. */
  @inline private farthestEnd(x: v128, y: v128, z: v128): v128 {
    return f32x4.pmax(this.dotWith(offsetof<Reach>('way'), x, y, z), Lanes.zero());
  }
}

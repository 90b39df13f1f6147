// The solid in front of six planes: a frustum, or a box in an instance's space. In f32 a triangle surely touches it
// if a corner is in front of every plane, and surely does not if all three are behind one. The rest are clipped.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { Planes } from '../../../../../math-ts/src/families/shapes/layout';
import { Lanes } from '../../../simd/lanes';
import { survivesClipping } from './clip';
import { Verdict, walkMesh } from './region';

/** More than the rounding of a height in f32, as a share of the offset and of the largest coordinate: 2⁻²¹. */
const ROUNDING: f64 = 4.76837158203125e-7;
/** The same, and 2⁻¹²⁰ for what underflows. */
const MARGIN: usize = memory.data<f32>([4.76837158e-7, 7.5231638e-37]);

/** In bytes. The inside is where a·x + b·y + c·z + d ≥ 0. */
const enum Plane {
  /** a b c d in doubles. */
  Exact = 0,
  /** a b c in f32, scaled so that their sizes sum to 1. */
  Normal = 32,
  /** d, likewise scaled, and rounded outwards and inwards. */
  Outer = 44,
  Inner = 48,
  Bytes = 64,
}

const WORLD: usize = memory.data(Plane.Bytes * Planes.Count, 16);
const LOCAL: usize = memory.data(Plane.Bytes * Planes.Count, 16);

@unmanaged
export class Polytope {
  @inline static get world(): Polytope {
    return changetype<Polytope>(WORLD);
  }

  /** Each bound of clip space is a sum of two of the matrix's rows. False if the matrix is not finite. */
  setFrustum(matrix: usize, lowest: f64): bool {
    let sum: f64 = 0;
    for (let side = 0; side < Planes.Count; side++) {
      const plane = this.plane(side),
        sign: f64 = side & 1 ? -1 : 1,
        w: f64 = side == 4 ? -lowest : 1;
      for (let k: usize = 0, column = matrix; k < 4; k++, column += 16) {
        const coefficient = w * load<f32>(column, 12) + sign * load<f32>(column + 4 * (side >> 1));
        store<f64>(plane + 8 * k, coefficient);
        sum += coefficient;
      }
      roundPlane(plane);
    }
    return isFinite(sum);
  }

  /** Only in doubles, since a box has its own tests in f32. */
  setBox(bounds: usize): void {
    for (let side = 0; side < Planes.Count; side++) {
      const plane = this.plane(side),
        sign: f64 = side & 1 ? -1 : 1;
      v128.store(plane, Lanes.zero());
      store<f64>(plane, 0, 16);
      store<f64>(plane + 8 * (side >> 1), sign);
      store<f64>(plane, -sign * load<f32>(bounds + 4 * (side >> 1) + 12 * (side & 1)), 24);
    }
  }

  /** A box's corner that is farthest along a normal says if it is outside, and the opposite one if it is cut. */
  @inline classify(node: usize, sides: i32): i32 {
    const margin = Polytope.marginOf(node, 6),
      isFilled = f32x4.le(v128.load(node), v128.load(node, 16));
    let isOutside = Lanes.zero(),
      isCut = Lanes.zero(),
      cutting = 0;
    for (; sides; sides &= sides - 1) {
      const plane = this.plane(ctz(sides));
      const x = node + 16 * usize(load<i32>(plane, Plane.Normal) >= 0),
        y = node + 32 + 16 * usize(load<i32>(plane, Plane.Normal + 4) >= 0),
        z = node + 64 + 16 * usize(load<i32>(plane, Plane.Normal + 8) >= 0);
      const isBehind = Polytope.isBehind(plane, Polytope.along(plane, x, y, z), margin),
        isInFront = Polytope.isInFront(
          plane,
          Polytope.along(plane, x ^ 16, y ^ 16, z ^ 16),
          margin,
        ),
        cuts = v128.andnot(isFilled, v128.or(isBehind, isInFront));
      isOutside = v128.or(isOutside, isBehind);
      isCut = v128.or(isCut, cuts);
      cutting |= select(sides & -sides, 0, v128.any_true(cuts));
    }
    return Verdict.of(isOutside, v128.not(isCut), cutting);
  }

  @inline touching(leaf: usize, sides: i32): i32 {
    const margin = Polytope.marginOf(leaf, 9);
    let isOut = v128.load(leaf, 4 * BvhLeaf.Triangles),
      holdsA = i32x4.splat(-1),
      holdsB = holdsA,
      holdsC = holdsA;
    for (let rest = sides; rest; rest &= rest - 1) {
      const plane = this.plane(ctz(rest));
      const a = Polytope.along(plane, leaf, leaf + 48, leaf + 96),
        b = Polytope.along(plane, leaf + 16, leaf + 64, leaf + 112),
        c = Polytope.along(plane, leaf + 32, leaf + 80, leaf + 128);
      isOut = v128.or(isOut, Polytope.isBehind(plane, f32x4.pmax(f32x4.pmax(a, b), c), margin));
      holdsA = v128.and(holdsA, Polytope.isInFront(plane, a, margin));
      holdsB = v128.and(holdsB, Polytope.isInFront(plane, b, margin));
      holdsC = v128.and(holdsC, Polytope.isInFront(plane, c, margin));
    }
    let lanes = i32x4.bitmask(isOut) ^ 0b1111;
    const holdsCorner = i32x4.bitmask(v128.or(v128.or(holdsA, holdsB), holdsC));
    for (let doubtful = lanes & ~holdsCorner; doubtful; doubtful &= doubtful - 1)
      if (!this.touches(leaf + 4 * ctz(doubtful), sides)) lanes ^= doubtful & -doubtful;
    return lanes;
  }

  /** In doubles. `corners` is one lane of a leaf. */
  @inline touches(corners: usize, sides: i32): bool {
    return survivesClipping(corners, changetype<usize>(this) + Plane.Exact, Plane.Bytes, sides);
  }

  /** A plane goes into an instance's space through the transpose of its matrix, so no inverse is needed. */
  walkInstance(matrix: usize, mesh: usize): void {
    const local = changetype<Polytope>(LOCAL);
    for (let side = 0; side < Planes.Count; side++) {
      const from = this.plane(side),
        to = local.plane(side);
      for (let k: usize = 0, column = matrix; k < 4; k++, column += 16) {
        const xy = load<f64>(from) * load<f32>(column) + load<f64>(from, 8) * load<f32>(column, 4);
        store<f64>(to + 8 * k, xy + load<f64>(from, 16) * load<f32>(column, 8));
      }
      store<f64>(to, load<f64>(to, 24) + load<f64>(from, 24), 24);
      roundPlane(to);
    }
    walkMesh<Polytope>(local, mesh);
  }

  @inline private plane(side: i32): usize {
    return changetype<usize>(this) + Plane.Bytes * side;
  }

  /** From the largest of this many coordinates in each lane. */
  @inline private static marginOf(coordinates: usize, count: usize): v128 {
    let largest = Lanes.zero();
    for (let at = coordinates; at < coordinates + 16 * count; at += 48) {
      const pair = f32x4.pmax(Lanes.abs(v128.load(at)), Lanes.abs(v128.load(at, 16)));
      largest = f32x4.pmax(largest, f32x4.pmax(pair, Lanes.abs(v128.load(at, 32))));
    }
    return Lanes.mulAdd(largest, Lanes.splat(MARGIN, 0), Lanes.splat(MARGIN, 1));
  }

  /** How far four points are along a plane's normal, given the addresses of their coordinates. */
  @inline private static along(plane: usize, x: usize, y: usize, z: usize): v128 {
    const normal = plane + Plane.Normal;
    return Lanes.dot(
      Lanes.splat(normal, 0),
      Lanes.splat(normal, 1),
      Lanes.splat(normal, 2),
      v128.load(x),
      v128.load(y),
      v128.load(z),
    );
  }

  @inline private static isBehind(plane: usize, along: v128, margin: v128): v128 {
    return f32x4.lt(
      f32x4.add(f32x4.add(along, Lanes.splat(plane + Plane.Outer)), margin),
      Lanes.zero(),
    );
  }

  @inline private static isInFront(plane: usize, along: v128, margin: v128): v128 {
    return f32x4.gt(f32x4.add(along, Lanes.splat(plane + Plane.Inner)), margin);
  }
}

/** Makes a plane's f32 copy. One with no normal has everything on one side. */
function roundPlane(plane: usize): void {
  const size = abs(load<f64>(plane)) + abs(load<f64>(plane, 8)) + abs(load<f64>(plane, 16)),
    exact = load<f64>(plane, 24),
    offset = size > 0 ? exact / size : exact >= 0 ? Infinity : -Infinity,
    give = copysign(ROUNDING, offset);
  for (let k: usize = 0; k < 3; k++)
    store<f32>(plane + 4 * k, size > 0 ? f32(load<f64>(plane + 8 * k) / size) : 0, Plane.Normal);
  store<f32>(plane, f32(offset * (1 + give)), Plane.Outer);
  store<f32>(plane, f32(offset * (1 - give)), Plane.Inner);
}

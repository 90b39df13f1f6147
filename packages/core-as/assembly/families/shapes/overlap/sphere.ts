// In f32 a triangle surely touches a sphere that holds one of its corners, and surely does not if all three are
// beyond it along one direction. The few that are left are measured in doubles.
//
// In an instance it is no sphere, so the triangles are moved into the world, and the boxes are tested with scales
// that never overstate a distance.

import { BvhLeaf } from '../../../../../math-ts/src/bvh/layout';
import { From } from '../../../bvh/distances';
import { Inverse, moveLeaf } from '../../../bvh/instance';
import { Lanes, ONE } from '../../../simd/lanes';
import { Segment } from '../segments/segment';
import { Verdict, walkMesh } from './region';

/** More than f32's tests can be wrong: 2⁻²⁰ of the radius, and 2⁻¹²⁰ for what underflows. */
const SLACK: f64 = 9.5367431640625e-7;
const UNDERFLOW: f64 = 7.52316384526264e-37;

const MOVED_LEAF: usize = memory.data(4 * BvhLeaf.Size, 16);
const ORIGIN: usize = memory.data(16, 16);

@unmanaged
export class Sphere {
  /** It comes first, so that a sphere's address is that of its centre. */
  centre!: v128;
  scales!: v128;
  /** The squared radius, rounded up and down. */
  outerSquared!: f32;
  innerSquared!: f32;
  outer!: f32;
  radius!: f32;
  /** Of the instance whose space it is in, or 0. */
  matrix!: usize;

  @inline static get world(): Sphere {
    return changetype<Sphere>(WORLD);
  }

  load(spheres: usize, i: u32): bool {
    const centre = (this.centre = v128.load(spheres + 16 * i)),
      radius: f64 = (this.radius = f32x4.extract_lane(centre, 3));
    this.scales = Lanes.splat(ONE);
    this.outer = f32(radius * (1 + SLACK) + UNDERFLOW);
    this.outerSquared = f32(radius * radius * (1 + SLACK) + UNDERFLOW);
    this.innerSquared = f32(radius * radius * (1 - SLACK) - UNDERFLOW);
    this.matrix = 0;
    Segment.setWay(0, 0, 0);
    const isFinite = i32x4.bitmask(f32x4.eq(f32x4.sub(centre, centre), Lanes.zero()));
    return (isFinite & 0b111) == 0b111 && radius >= 0;
  }

  @inline classify(node: usize, _sides: i32): i32 {
    const centre = changetype<usize>(this),
      nearest = From.toBoxes(centre, centre + offsetof<Sphere>('scales'), node);
    const x = this.toFarSide(node, 0),
      y = this.toFarSide(node, 1),
      z = this.toFarSide(node, 2);
    return Verdict.of(
      f32x4.gt(nearest, f32x4.splat(this.outerSquared)),
      f32x4.lt(Lanes.dot(x, y, z, x, y, z), f32x4.splat(this.innerSquared)),
      1,
    );
  }

  @inline touching(leaf: usize, _sides: i32): i32 {
    let centre = WORLD;
    if (this.matrix) {
      moveLeaf(this.matrix, WORLD, leaf, MOVED_LEAF);
      leaf = MOVED_LEAF;
      centre = ORIGIN;
    }
    const world = Sphere.world,
      ab = f32x4.pmin(Sphere.toCorner(centre, leaf, 0), Sphere.toCorner(centre, leaf, 1)),
      holdsCorner = f32x4.lt(
        f32x4.pmin(ab, Sphere.toCorner(centre, leaf, 2)),
        f32x4.splat(world.innerSquared),
      ),
      isBeyond = f32x4.gt(From.leastToTriangles(centre, leaf), f32x4.splat(world.outer));
    const isSettled = v128.or(
      v128.or(holdsCorner, isBeyond),
      v128.load(leaf, 4 * BvhLeaf.Triangles),
    );
    let lanes = i32x4.bitmask(holdsCorner);
    for (let doubtful = i32x4.bitmask(isSettled) ^ 0b1111; doubtful; doubtful &= doubtful - 1) {
      const lane = ctz(doubtful),
        distance = Segment.distanceTo(centre, leaf + 4 * lane);
      lanes |= i32(distance <= world.radius + Segment.doubt) << lane;
    }
    return lanes;
  }

  walkInstance(matrix: usize, mesh: usize): void {
    const local = changetype<Sphere>(LOCAL);
    Inverse.invert(matrix);
    local.centre = Inverse.mapPoint(this.centre);
    local.scales = Inverse.leastScales();
    local.outerSquared = this.outerSquared;
    // Those scales cannot say that a box is inside.
    local.innerSquared = 0;
    local.matrix = matrix;
    walkMesh<Sphere>(local, mesh);
  }

  @inline private toFarSide(node: usize, axis: usize): v128 {
    const p = Lanes.splat(changetype<usize>(this), axis),
      planes = node + 32 * axis;
    return f32x4.pmax(f32x4.sub(p, v128.load(planes)), f32x4.sub(v128.load(planes, 16), p));
  }

  /** Squared. */
  @inline private static toCorner(centre: usize, leaf: usize, corner: usize): v128 {
    const x = From.toCorner(centre, leaf, 0, corner),
      y = From.toCorner(centre, leaf, 1, corner),
      z = From.toCorner(centre, leaf, 2, corner);
    return Lanes.dot(x, y, z, x, y, z);
  }
}

const WORLD: usize = memory.data(offsetof<Sphere>(), 16);
const LOCAL: usize = memory.data(offsetof<Sphere>(), 16);

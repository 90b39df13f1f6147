// A ray as the tests of boxes and triangles want it. Its own z is the axis that it runs most along.

import { Lanes } from '../../../simd/lanes';
import { Walk } from '../../../bvh/walk';

/** From a node to its lowest x, y and z. The highest are 16 bytes on. */
const LOW_PLANES: usize = memory.data<i32>([0, 32, 64, 0], 16);

@unmanaged
export class Ray extends Walk {
  origin!: v128;
  /** How far it goes along its own z for a step along each axis. Boxes are met in those units. */
  inverse!: v128;
  /** Bytes from a node to the planes that it enters by. */
  entering!: v128;
  direction!: v128;
  /** Its own x, y and z, each as the byte offset of a lane. */
  axisX!: u8;
  axisY!: u8;
  axisZ!: u8;
  /** How far it goes along its own x and y for a step along z. */
  slopeX!: f32;
  slopeY!: f32;
  /** The direction's largest coordinate, and `near` and `far` times that. */
  speed!: f32;
  start!: f32;
  end!: f32;
  near!: f32;
  /** The nearest hit so far, or else the far limit. */
  far!: f32;
  triangle!: i32;
  weightB!: f32;
  weightC!: f32;
  /** As `HitRecord.Support`. */
  support!: i32;
  /** In a scene, the instance of that hit. In an instance's space, that instance. */
  instance!: i32;
  mask!: i32;
  /** 1 while it takes its turns in its other record, and otherwise 0. */
  isInInstance!: i32;

  @inline originAlong(axis: usize): v128 {
    return v128.load32_splat(changetype<usize>(this) + axis, offsetof<Ray>('origin'));
  }

  @inline inverseAlong(axis: usize): v128 {
    return v128.load32_splat(changetype<usize>(this) + axis, offsetof<Ray>('inverse'));
  }

  @inline enteringAlong(axis: usize): usize {
    return load<u32>(changetype<usize>(this) + axis, offsetof<Ray>('entering'));
  }

  @inline shortenTo(far: f32): void {
    this.far = far;
    this.end = far * this.speed;
  }

  /** Takes its origin and its direction. False if it can hit nothing. */
  @inline aim(o: v128, d: v128, near: f32, far: f32): bool {
    const direction = changetype<usize>(this) + offsetof<Ray>('direction'),
      sizes = Lanes.abs(d);
    const speed = f32x4.pmax(f32x4.pmax(Lanes.allX(sizes), Lanes.allY(sizes)), Lanes.allZ(sizes));
    const z = ctz(i32x4.bitmask(f32x4.eq(sizes, speed)) | 0b100),
      x = select(0, z + 1, z == 2),
      y = 3 - x - z;
    this.origin = o;
    this.direction = d;
    this.inverse = f32x4.div(speed, d);
    this.entering = i32x4.add(v128.load(LOW_PLANES), i32x4.shl(i32x4.shr_u(d, 31), 4));
    this.axisX = u8(4 * x);
    this.axisY = u8(4 * y);
    this.axisZ = u8(4 * z);
    this.slopeX = load<f32>(direction + 4 * x) / load<f32>(direction + 4 * z);
    this.slopeY = load<f32>(direction + 4 * y) / load<f32>(direction + 4 * z);
    this.speed = f32x4.extract_lane(speed, 0);
    this.near = near;
    this.start = near * this.speed;
    this.shortenTo(far);
    this.triangle = -1;
    this.weightB = this.weightC = 0;
    const isFinite = i32x4.bitmask(f32x4.eq(f32x4.sub(o, o), f32x4.sub(d, d)));
    return (isFinite & 0b111) == 0b111 && this.speed > 0 && near < far;
  }
}

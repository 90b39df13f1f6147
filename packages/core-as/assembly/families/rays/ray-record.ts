// One ray on its way through a tree. Its x, y and z are its own axes: z is the one that it runs most along.

import { BvhStack } from '../../../../math-ts/src/families/rays/layout';

/** Boxes are widened by this share of the largest coordinate in play, which is more than all rounding: 2⁻²¹. */
const PADDING: f32 = 4.76837158e-7;

/** A record, then a zero that ends any search of its stack, then the stack's keys, then the node of each key. */
export const STACK: usize = 144;
export const NODES: usize = 4 * BvhStack.Size;
export const RECORD_BYTES: usize = STACK + 2 * NODES;

/** The ray along one axis. */
@unmanaged
export class Axis {
  /** Bytes from a node to the planes that the ray enters and leaves by, and from a leaf to its corners. */
  entering: u32;
  leaving: u32;
  corners: u32;
  origin: f32;
  /** The origin as moved for each of the two planes, which widens the box. */
  ahead: f32;
  behind: f32;
  inverse: f32;
  /** How far it goes along this axis for each step along z. */
  slope: f32;
}

@unmanaged
export class Ray {
  /** Its place in the batch. */
  number: u32;
  /** Just past the last key on its stack, or 0 if the record is free. */
  top: u32;
  /** The node or leaf to test next. */
  link: i32;
  start: f32;
  /** The nearest hit so far, or else the far limit. */
  end: f32;
  hit: i32;
  weightB: f32;
  weightC: f32;

  @inline axis(k: usize): Axis {
    return changetype<Axis>(changetype<usize>(this) + 32 * (k + 1));
  }

  /** False if it can hit nothing. */
  // prettier-ignore
  @inline aim(origin: usize, direction: usize, reach: f32): bool {
    const x = abs(load<f32>(direction)), y = abs(load<f32>(direction, 4)), largest = max(max(x, y), abs(load<f32>(direction, 8)));
    const kz: u32 = select(0, select(1, 2, y == largest), x == largest);
    const inverseZ: f32 = 1 / load<f32>(direction + 4 * kz);
    const pad = PADDING * (reach + abs(load<f32>(origin)) + abs(load<f32>(origin, 4)) + abs(load<f32>(origin, 8)));
    for (let own: u32 = 0; own < 3; own++) {
      const axis = this.axis(own), k = (kz + own + 1) % 3;
      const o = load<f32>(origin + 4 * k), d = load<f32>(direction + 4 * k), backward = <u32>(reinterpret<i32>(d) >> 31) & 48;
      axis.entering = 16 * k + backward;
      axis.leaving = 16 * k + 48 - backward;
      axis.corners = 48 * k;
      axis.origin = o;
      axis.ahead = o + copysign(pad, d);
      axis.behind = o - copysign(pad, d);
      axis.inverse = 1 / d;
      axis.slope = d * inverseZ;
    }
    this.link = 0;
    this.hit = -1;
    this.weightB = this.weightC = 0;
    return pad + largest < Infinity && largest > 0 && this.start < this.end;
  }
}

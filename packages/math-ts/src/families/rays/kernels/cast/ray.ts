// A ray as the tests of boxes and triangles want it.

import { Shared } from '../../layout.js';

/** Entries come early and exits late by this share of themselves, which is more than all rounding (Ize 2013). */
const SLACK: number = 2 ** -23;

/** The ray along one of its own axes. */
export class Axis {
  /** Which of the world's axes this is. */
  index: number = 0;
  /** From a node to the planes that the ray enters and leaves by. */
  entering: number = 0;
  leaving: number = 0;
  origin: number = NaN;
  direction: number = NaN;
  /** 1 / direction, with the slack for each of those planes. */
  toEntry: number = NaN;
  toExit: number = NaN;
  /** How far it goes along this axis for a step along z. */
  slope: number = NaN;
}

/** Its own z is the axis that it runs most along. Its x and y follow in turn, so handedness is kept. */
export class Ray {
  /** As they are given, before {@link aim}. */
  readonly origin: Float32Array = new Float32Array(3);
  readonly direction: Float32Array = new Float32Array(3);
  readonly x: Axis = new Axis();
  readonly y: Axis = new Axis();
  readonly z: Axis = new Axis();
  near: number = NaN;
  /** The nearest hit so far, or else the far limit. */
  far: number = NaN;
  triangle: number = -1;
  weightB: number = NaN;
  weightC: number = NaN;
  /** As `HitRecord.Support`. */
  support: number = 0;
  /** In a scene, the instance of that hit. In an instance's space, that instance. */
  instance: number = -1;
  /** As `Shared.Side`. */
  side: number = 0;
  mask: number = -1;

  /** Makes it ray `i` of a batch. */
  load(
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    masks: Uint32Array,
    i: number,
  ): void {
    const from = i * (shared[Shared.OriginStep] | 0),
      along = i * (shared[Shared.DirectionStep] | 0);
    for (let k = 0; k < 3; k++) {
      this.origin[k] = origins[from + k];
      this.direction[k] = directions[along + k];
    }
    this.near = near[i * (shared[Shared.NearStep] | 0)];
    this.far = far[i * (shared[Shared.FarStep] | 0)];
    this.side = shared[Shared.Side] | 0;
    this.mask = masks[i * (shared[Shared.MaskStep] | 0)] | 0;
  }

  /** Makes it the one ray in `shared`. */
  loadOne(shared: Float32Array, mask: number): void {
    for (let k = 0; k < 3; k++) {
      this.origin[k] = shared[Shared.Origin + k];
      this.direction[k] = shared[Shared.Direction + k];
    }
    this.near = shared[Shared.Near];
    this.far = shared[Shared.Far];
    this.side = shared[Shared.Side] | 0;
    this.mask = mask;
  }

  /** Works out its axes, and forgets any hit. False if it can hit nothing. */
  aim(): boolean {
    const { origin, direction } = this;
    const dx = Math.abs(direction[0]),
      dy = Math.abs(direction[1]),
      dz = Math.abs(direction[2]);
    const z = dz > dx && dz > dy ? 2 : +(dy > dx);
    for (let own = 0; own < 3; own++) {
      const axis = own === 0 ? this.x : own === 1 ? this.y : this.z,
        index = (axis.index = (z + 1 + own) % 3);
      axis.origin = origin[index];
      axis.direction = direction[index];
      axis.slope = axis.direction / direction[z];
    }
    this.triangle = this.instance = -1;
    this.weightB = this.weightC = 0;
    const speed = dx + dy + dz,
      isFinite = Number.isFinite(speed + origin[0] + origin[1] + origin[2]);
    return isFinite && speed > 0 && this.near < this.far;
  }

  /** Sets the slack for t of one sign. The other needs the opposite. */
  look(sign: 1 | -1): void {
    lookAlong(this.x, sign);
    lookAlong(this.y, sign);
    lookAlong(this.z, sign);
  }
}

function lookAlong(axis: Axis, sign: 1 | -1): void {
  const inverse = 1 / axis.direction,
    backward = 4 * +(inverse < 0);
  axis.entering = 8 * axis.index + backward;
  axis.leaving = 8 * axis.index + 4 - backward;
  axis.toEntry = inverse * (1 - sign * SLACK);
  axis.toExit = inverse * (1 + sign * SLACK);
}

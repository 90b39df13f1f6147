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
  readonly x: Axis = new Axis();
  readonly y: Axis = new Axis();
  readonly z: Axis = new Axis();
  near: number = NaN;
  /** The nearest hit so far, or else the far limit. */
  far: number = NaN;
  triangle: number = -1;
  weightB: number = NaN;
  weightC: number = NaN;
  /** As `Shared.Side`. */
  side: number = 0;

  /** Makes it ray `i` of a batch. False if that can hit nothing. */
  aim(
    shared: Float32Array,
    origins: Float32Array,
    directions: Float32Array,
    near: Float32Array,
    far: Float32Array,
    i: number,
  ): boolean {
    const from = i * (shared[Shared.OriginStep] | 0),
      along = i * (shared[Shared.DirectionStep] | 0);
    const dx = Math.abs(directions[along]),
      dy = Math.abs(directions[along + 1]),
      dz = Math.abs(directions[along + 2]);
    const z = dz > dx && dz > dy ? 2 : +(dy > dx);
    for (let own = 0; own < 3; own++) {
      const axis = own === 0 ? this.x : own === 1 ? this.y : this.z,
        index = (axis.index = (z + 1 + own) % 3);
      axis.origin = origins[from + index];
      axis.direction = directions[along + index];
      axis.slope = axis.direction / directions[along + z];
    }
    this.near = near[i * (shared[Shared.NearStep] | 0)];
    this.far = far[i * (shared[Shared.FarStep] | 0)];
    this.side = shared[Shared.Side] | 0;
    this.triangle = -1;
    this.weightB = this.weightC = 0;
    const speed = dx + dy + dz,
      isFinite = Number.isFinite(speed + this.x.origin + this.y.origin + this.z.origin);
    return isFinite && speed > 0 && this.near < this.far;
  }

  /** Sets the slack for t of one sign. The other needs the opposite, so each half of a ray has its own walk. */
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

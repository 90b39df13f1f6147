// Where the field's gems are at any time: three spiral arms that turn together, with a ripple running
// outwards, while each gem spins at its own pace. Links hold the time, so no frame builds on the last.

import { type Core, mat4 } from '@eyespace/core-as';

export const FIELD_RADIUS: number = 7;

/** The fractional parts of multiples of these spread evenly over 0..1, and are the same in every run. */
const SPREAD: readonly number[] = [0.7548776662, 0.569840291, 0.4142135624, 0.3027756377];
const spread = (i: number, which: number): number => (i * SPREAD[which]) % 1;

/** How far a slerp may go on past its two keys, in seconds, before their rounding could be seen. */
const KEY_REACH: number = 1000;

export class Swirl {
  readonly translations: Float32Array;
  readonly rotations: Float32Array;
  readonly scales: Float32Array;

  private readonly homes: Float32Array;
  /** The ripple is sin(phase − time) = sin phase · cos time − cos phase · sin time. */
  private readonly rippleSines: Float32Array;
  private readonly rippleCosines: Float32Array;
  /** Every gem's rotation at `keyTime`, and a second later. */
  private readonly keys: Float32Array[];
  private keyTime: number = -Infinity;
  private readonly turn: Float32Array = mat4.identity();

  constructor(
    private readonly core: Core,
    private readonly count: number,
  ) {
    const floats = (stride: number): Float32Array => core.alloc(Float32Array, stride * count);
    [this.translations, this.scales, this.homes, this.rippleSines, this.rippleCosines] = [
      3, 3, 3, 3, 3,
    ].map(floats);
    [this.rotations, ...this.keys] = [4, 4, 4].map(floats);
    for (let i = 0; i < count; i++) this.placeGem(i);
  }

  moveTo(time: number): void {
    const { core, translations, keys } = this;
    if (Math.abs(time - this.keyTime) > KEY_REACH) this.setKeys(time);
    core.addScaled(this.homes, this.rippleSines, Math.cos(time), translations);
    core.addScaled(translations, this.rippleCosines, -Math.sin(time), translations);
    core.transformPoints(mat4.rotationY(-0.2 * time, this.turn), translations, translations);
    core.slerpQuaternions(keys[0], keys[1], time - this.keyTime, this.rotations);
  }

  dispose(): void {
    [
      this.translations,
      this.rotations,
      this.scales,
      this.homes,
      this.rippleSines,
      this.rippleCosines,
      ...this.keys,
    ].forEach(this.core.free);
  }

  private placeGem(i: number): void {
    const radius = FIELD_RADIUS * (0.06 + 0.94 * spread(i, 0) ** 0.7),
      aside = spread(i, 1) - 0.5,
      angle = (2 * Math.PI * (i % 3)) / 3 + 0.7 * radius + 5.5 * aside ** 3 + 0.6 * aside,
      size = (0.6 + spread(i, 3)) * Math.min(0.5, 2.2 * this.count ** -0.4);
    this.homes[3 * i] = radius * Math.cos(angle);
    this.homes[3 * i + 1] = 0.9 * (spread(i, 2) - 0.5);
    this.homes[3 * i + 2] = radius * Math.sin(angle);
    this.rippleSines[3 * i + 1] = 0.3 * Math.sin(1.4 * radius);
    this.rippleCosines[3 * i + 1] = 0.3 * Math.cos(1.4 * radius);
    this.scales.fill(size, 3 * i, 3 * i + 3);
  }

  private setKeys(time: number): void {
    this.keyTime = time;
    this.keys.forEach((key, seconds) => {
      for (let i = 0, at = 0; i < this.count; i++, at += 4) {
        const half = i + 0.5 * (time + seconds) * (0.5 + spread(i, 1)),
          sine = Math.sin(half);
        key[at + (i % 3)] = 0.36 * sine;
        key[at + ((i + 1) % 3)] = 0.48 * sine;
        key[at + ((i + 2) % 3)] = 0.8 * sine;
        key[at + 3] = Math.cos(half);
      }
    });
  }
}

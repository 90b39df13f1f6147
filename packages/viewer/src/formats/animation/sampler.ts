// An animation's channels at one moment, by glTF's three kinds of interpolation.

import { type Core, quat } from '@eyespace/core-as';
import type { Channel, Pose } from './rig.js';

export type SamplerCalls = Pick<Core, 'alloc' | 'free' | 'slerpQuaternions'>;

const isSlerped = ({ property, interpolation }: Channel): boolean =>
  property === 'rotations' && interpolation === 'LINEAR';

export class Sampler {
  /** Most channels of a figure are these, and the core blends them all in one call. */
  private readonly slerped: Channel[];
  private readonly others: Channel[];
  private readonly from: Float32Array;
  private readonly to: Float32Array;
  private readonly shares: Float32Array;

  constructor(
    private readonly core: SamplerCalls,
    channels: readonly Channel[],
  ) {
    this.slerped = channels.filter(isSlerped);
    this.others = channels.filter((channel) => !isSlerped(channel));
    [this.from, this.to, this.shares] = [4, 4, 1].map((size) =>
      core.alloc(Float32Array, size * this.slerped.length),
    );
  }

  /** Overwrites what the channels move. Before the first key and after the last, they hold still. */
  sample(seconds: number, pose: Pose): void {
    for (const channel of this.others) blend(channel, seconds, pose[channel.property]);

    const { slerped, from, to, shares } = this;
    for (let i = 0; i < slerped.length; i++) {
      const { times, values } = slerped[i],
        key = keyBefore(times, seconds),
        next = Math.min(key + 1, times.length - 1);
      shares[i] = shareBetween(times[key], times[next], seconds);
      for (let k = 0; k < 4; k++) {
        from[4 * i + k] = values[4 * key + k];
        to[4 * i + k] = values[4 * next + k];
      }
    }
    this.core.slerpQuaternions(from, to, shares, from);
    for (let i = 0; i < slerped.length; i++)
      for (let k = 0; k < 4; k++) pose.rotations[slerped[i].offset + k] = from[4 * i + k];
  }

  dispose(): void {
    [this.from, this.to, this.shares].forEach(this.core.free);
  }
}

/** The last key that is not after `seconds`, or else the first. */
function keyBefore(times: Float32Array, seconds: number): number {
  // Keys are floats, so one that is written as 0.1 must be reached at 0.1.
  const time = Math.fround(seconds);
  let low = 0;
  for (let high = times.length - 1; low < high;) {
    const middle = (low + high + 1) >> 1;
    if (times[middle] <= time) low = middle;
    else high = middle - 1;
  }
  return low;
}

function shareBetween(start: number, end: number, seconds: number): number {
  return end > start ? Math.max((seconds - start) / (end - start), 0) : 0;
}

function blend(channel: Channel, seconds: number, out: Float32Array): void {
  const { times, values, size, offset, interpolation } = channel;
  const key = keyBefore(times, seconds),
    next = Math.min(key + 1, times.length - 1);
  const t = interpolation === 'STEP' ? 0 : shareBetween(times[key], times[next], seconds);
  if (interpolation !== 'CUBICSPLINE') {
    for (let k = 0; k < size; k++)
      out[offset + k] = (1 - t) * values[size * key + k] + t * values[size * next + k];
    return;
  }

  // Hermite's cubic. Tangents are per second.
  const span = times[next] - times[key],
    rise = t * t * (3 - 2 * t),
    leaving = span * t * (1 - t) ** 2,
    arriving = span * t * t * (t - 1);
  for (let k = 0, a = size * (3 * key + 1), b = size * (3 * next + 1); k < size; k++, a++, b++)
    out[offset + k] =
      (1 - rise) * values[a] +
      leaving * values[a + size] +
      arriving * values[b - size] +
      rise * values[b];
  if (channel.property === 'rotations') {
    const rotation = out.subarray(offset, offset + 4);
    quat.normalize(rotation, rotation);
  }
}

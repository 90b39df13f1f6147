// A rig's morph weights at one moment. The core's rigs have no tracks for them.

import { lastOfEach } from './core-rig.js';
import type { Channel, ClipLayer, Rig } from './rig.js';

/** Blends layers by the rule of `sampleRig`: the stored weights have whatever share the layers leave. */
export class MorphWeights {
  private readonly clips: Channel[][];
  private readonly rest: Float32Array;
  private readonly sums: Float64Array;
  private readonly totals: Float64Array;

  constructor({ clips, rest }: Rig) {
    this.clips = clips.map((channels) =>
      lastOfEach(channels).filter(({ property }) => property === 'weights'),
    );
    this.rest = rest.weights;
    [this.sums, this.totals] = [0, 1].map(() => new Float64Array(rest.weights.length));
  }

  sample(layers: readonly ClipLayer[], out: Float32Array): void {
    const { rest, sums, totals } = this;
    sums.fill(0);
    totals.fill(0);
    for (const { clips, times, weights } of layers) {
      for (const channel of this.clips[clips]) {
        const key = keyBefore(channel.times, times);
        for (let k = 0; k < channel.size; k++) {
          sums[channel.offset + k] += weights * valueAt(channel, key, times, k);
          totals[channel.offset + k] += weights;
        }
      }
    }
    for (let i = 0; i < rest.length; i++)
      out[i] = totals[i] > 1 ? sums[i] / totals[i] : sums[i] + (1 - totals[i]) * rest[i];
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

function valueAt(
  { times, values, size, interpolation }: Channel,
  key: number,
  seconds: number,
  target: number,
): number {
  const next = Math.min(key + 1, times.length - 1),
    span = times[next] - times[key],
    t = interpolation !== 'STEP' && span > 0 ? Math.max((seconds - times[key]) / span, 0) : 0;
  if (interpolation !== 'CUBICSPLINE')
    return (1 - t) * values[size * key + target] + t * values[size * next + target];

  // Hermite's cubic. Tangents are per second.
  const a = size * (3 * key + 1) + target,
    b = size * (3 * next + 1) + target,
    rise = t * t * (3 - 2 * t);
  return (
    (1 - rise) * values[a] +
    rise * values[b] +
    span * t * (1 - t) * ((1 - t) * values[a + size] - t * values[b - size])
  );
}

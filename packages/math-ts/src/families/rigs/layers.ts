// From a call's layers to the records that the kernels read. Their numbers are read where they lie, so that a time
// keeps its digits until it has been wrapped, and a plain array costs no copy.

import { isIndex } from '../../checks/indices.js';
import { checkBoolean, checkOptions, invalid } from '../../checks/options.js';
import type { Batch } from '../../data/arrays.js';
import { Clip, Header, Layer } from './layout.js';
import type { PackedRig } from './packed-rig.js';
import type { RigLayer } from './types.js';

const CALL: string = 'sampleRig';
const SINGLES: Float64Array[] = /* @__PURE__ */ [0, 1, 2].map(() => new Float64Array(1));

/** Returns how many characters they are for, or `undefined` if every number is one for all. */
export function checkLayers(rig: PackedRig, layers: readonly RigLayer[]): number | undefined {
  if (!Array.isArray(layers))
    throw invalid(CALL, 'layers', 'an array, such as [{ clips, times }]', layers, false);
  let count: number | undefined;
  for (let i = 0; i < layers.length; i++) {
    // A name is put together only for an error, since that allocates.
    if (typeof layers[i] !== 'object' || layers[i] === null)
      checkOptions(CALL, `layers[${i}]`, layers[i]);
    const { clips, times, weights = 1, loop = false, mask }: RigLayer = layers[i];
    count = checkEach(i, 'clips', clips, count);
    count = checkEach(i, 'times', times, count);
    count = checkEach(i, 'weights', weights, count);
    if (typeof loop !== 'boolean') checkBoolean(CALL, `layers[${i}].loop`, loop);
    if (mask !== undefined && checkNumbers(i, 'mask', mask) !== rig.nodeCount)
      throw invalid(
        CALL,
        `layers[${i}].mask`,
        `a factor for each of the rig's ${rig.nodeCount} nodes`,
        mask,
        true,
      );
    checkClips(i, clips, rig.durations.length);
  }
  return count;
}

function checkEach(
  layer: number,
  field: string,
  values: number | Batch,
  count: number | undefined,
): number | undefined {
  const length = typeof values === 'number' ? 1 : checkNumbers(layer, field, values);
  if (length === 1) return count;
  if (count === undefined || length === count) return length;
  throw invalid(
    CALL,
    `layers[${layer}].${field}`,
    `one number, or one for each of the ${count} characters`,
    values,
    true,
  );
}

/** Returns their count. */
function checkNumbers(layer: number, field: string, values: Batch): number {
  if (typeof values !== 'object' || !Number.isInteger(values?.length))
    throw invalid(
      CALL,
      `layers[${layer}].${field}`,
      field === 'mask' ? 'an array' : 'a number or an array',
      values,
      false,
    );
  const checked = ArrayBuffer.isView(values) ? Math.min(1, values.length) : values.length;
  for (let i = 0; i < checked; i++)
    if (typeof values[i] !== 'number')
      throw invalid(CALL, `layers[${layer}].${field}[${i}]`, 'a number', values[i]);
  return values.length;
}

function checkClips(layer: number, clips: number | Batch, clipCount: number): void {
  const length = typeof clips === 'number' ? 1 : clips.length;
  for (let i = 0; i < length; i++) {
    const clip = typeof clips === 'number' ? clips : clips[i];
    if (isIndex(clip, clipCount)) continue;
    throw new RangeError(
      `${CALL}: layers[${layer}].clips gives ${length === 1 ? 'every character' : `character ${i}`} the clip ${clip}, but the rig has ${clipCount}, numbered from 0`,
    );
  }
}

/** Writes each layer's factors, `stride` words apart. */
export function writeMasks(
  { floats, nodeCount }: PackedRig,
  layers: readonly RigLayer[],
  start: number,
  stride: number,
): void {
  for (let i = 0, at = start; i < layers.length; i++, at += stride) {
    const { mask } = layers[i];
    if (mask) floats.set(mask, at);
    else floats.fill(1, at, at + nodeCount);
  }
}

/** Writes the records of `count` characters from `first` on, for the masks that `writeMasks` wrote. */
export function writeLayers(
  { words, floats, durations }: PackedRig,
  layers: readonly RigLayer[],
  masks: number,
  maskStride: number,
  first: number,
  count: number,
): void {
  for (let i = 0; i < layers.length; i++) {
    const { loop } = layers[i],
      clips = asArray(layers[i].clips, 0),
      times = asArray(layers[i].times, 1),
      weights = asArray(layers[i].weights ?? 1, 2);
    for (
      let character = first, at = words[Header.Layers] + Layer.Size * i;
      character < first + count;
      character++
    ) {
      const clip = clips[clips.length === 1 ? 0 : character],
        time = times[times.length === 1 ? 0 : character],
        duration = durations[clip];
      words[at + Layer.Clip] = words[Header.Clips] + Clip.Size * clip;
      floats[at + Layer.Time] =
        loop && duration > 0 ? time - duration * Math.floor(time / duration) : time;
      floats[at + Layer.Weight] = weights[weights.length === 1 ? 0 : character];
      words[at + Layer.Mask] = masks + maskStride * i;
      at += Layer.Size * layers.length;
    }
  }
}

/** A value that may be a number or come from an array would be boxed, for every character. */
function asArray(values: number | Batch, slot: number): Batch {
  if (typeof values !== 'number') return values;
  SINGLES[slot][0] = values;
  return SINGLES[slot];
}

// Translations and scales.

import { Index } from '../../../data/index-mask.js';
import { Clip, Cursor, Header, Layer, VectorSum, VectorTrack } from '../layout.js';
import { evaluateCubic } from './timelines.js';

const value: Float32Array = /* @__PURE__ */ new Float32Array(3);

export function addVectors(words: Int32Array, floats: Float32Array, layer: number): void {
  const clip = words[layer + Layer.Clip],
    mask = words[layer + Layer.Mask],
    layerWeight = floats[layer + Layer.Weight],
    cursors = words[Header.Cursors],
    sums = words[Header.VectorSums],
    firstCubic = words[clip + Clip.CubicVectors];
  for (
    let at = words[clip + Clip.Vectors], end = words[clip + Clip.Rotations];
    at < end;
    at += VectorTrack.Size
  ) {
    const target = words[at + VectorTrack.Target],
      weight = layerWeight * floats[mask + (target >> 1)];
    if (!(weight > 0)) continue;
    const cursor = (cursors + words[at + VectorTrack.Cursor]) & Index.Mask,
      values = words[at + VectorTrack.Values],
      sum = (sums + VectorSum.Size * target) & Index.Mask;
    floats[sum + VectorSum.Weight] += weight;
    if (at >= firstCubic) {
      evaluateCubic(words, floats, cursor, values, 3, value);
      for (let k = 0; k < 3; k++) floats[sum + k] += weight * value[k];
      continue;
    }
    const a = (values + 3 * words[cursor + Cursor.Key]) & Index.Mask,
      b = (values + 3 * words[cursor + Cursor.NextKey]) & Index.Mask,
      ofB = weight * floats[cursor + Cursor.Share],
      ofA = weight - ofB;
    floats[sum] += ofA * floats[a] + ofB * floats[b];
    floats[sum + 1] += ofA * floats[a + 1] + ofB * floats[b + 1];
    floats[sum + 2] += ofA * floats[a + 2] + ofB * floats[b + 2];
  }
}

/** @param path - 0 for the translations, and 1 for the scales. */
export function storeVectors(
  words: Int32Array,
  floats: Float32Array,
  path: 0 | 1,
  out: Float32Array,
  first: number,
): void {
  const sums = words[Header.VectorSums],
    rests = words[Header.RestVectors];
  for (let node = 0, count = words[Header.NodeCount]; node < count; node++) {
    const sum = (sums + VectorSum.Size * (2 * node + path)) & Index.Mask,
      rest = (rests + VectorSum.Size * (2 * node + path)) & Index.Mask,
      to = (first + 3 * node) & Index.Mask,
      weight = floats[sum + VectorSum.Weight],
      ofSum = weight > 1 ? 1 / weight : 1,
      ofRest = weight > 1 ? 0 : 1 - weight;
    out[to] = ofSum * floats[sum] + ofRest * floats[rest];
    out[to + 1] = ofSum * floats[sum + 1] + ofRest * floats[rest + 1];
    out[to + 2] = ofSum * floats[sum + 2] + ofRest * floats[rest + 2];
  }
}

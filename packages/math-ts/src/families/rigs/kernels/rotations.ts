// Each layer's rotation is slerped into the blend so far, by its share of all the weight so far.

import { Index } from '../../../data/index-mask.js';
import { angleOfChord, NEARLY_ZERO, sineOfSmall } from '../../../runtime/slerp-series.js';
import { Clip, Cursor, Header, Layer, RotationPacket, RotationSum } from '../layout.js';
import { evaluateCubic } from './timelines.js';

/** A quaternion, and then how far `slerp` is to go. As arguments, the engine would box each of them. */
const current: Float32Array = /* @__PURE__ */ new Float32Array(5);
const SHARE: number = 4;

export function addRotations(words: Int32Array, floats: Float32Array, layer: number): void {
  const clip = words[layer + Layer.Clip],
    mask = words[layer + Layer.Mask],
    layerWeight = floats[layer + Layer.Weight],
    cursors = words[Header.Cursors],
    firstCubic = words[clip + Clip.CubicRotations];
  for (
    let packet = words[clip + Clip.Rotations], end = words[clip + Clip.End];
    packet < end;
    packet += RotationPacket.Size
  ) {
    const firstNode = words[packet + RotationPacket.FirstNode],
      sums = words[Header.RotationSums] + RotationSum.Size * (firstNode >> 2);
    for (let lane = 0; lane < 4; lane++) {
      const cursor = cursors + words[packet + RotationPacket.Cursors + lane],
        values = words[packet + RotationPacket.Values + lane],
        weight = layerWeight * floats[mask + firstNode + lane];
      if (cursor === cursors || !(weight > 0)) continue;
      if (packet >= firstCubic) sampleCubic(words, floats, cursor, values);
      else {
        load(floats, values + 4 * words[cursor + Cursor.Key], 1);
        current[SHARE] = floats[cursor + Cursor.Share];
        slerp(floats, values + 4 * words[cursor + Cursor.NextKey], 1, current, 0, 1);
      }

      const sum = (sums + lane) & Index.Mask,
        before = floats[sum + RotationSum.Weights];
      floats[sum + RotationSum.Weights] = before + weight;
      current[SHARE] = before / (before + weight);
      slerp(floats, sum, 4, floats, sum, 4);
    }
  }
}

export function storeRotations(
  words: Int32Array,
  floats: Float32Array,
  out: Float32Array,
  first: number,
): void {
  for (let node = 0, count = words[Header.NodeCount]; node < count; node++) {
    const sum = words[Header.RotationSums] + RotationSum.Size * (node >> 2) + (node & 3),
      rest = words[Header.RestRotations] + 16 * (node >> 2) + (node & 3),
      weight = floats[sum + RotationSum.Weights],
      to = (first + 4 * node) & Index.Mask;
    load(floats, weight > 0 ? sum : rest, 4);
    current[SHARE] = weight > 0 ? 1 - weight : 0;
    slerp(floats, rest, 4, out, to, 1);
  }
}

function sampleCubic(
  words: Int32Array,
  floats: Float32Array,
  cursor: number,
  values: number,
): void {
  evaluateCubic(words, floats, cursor, values, 4, current);
  const length = Math.sqrt(current[0] ** 2 + current[1] ** 2 + current[2] ** 2 + current[3] ** 2);
  if (length === 0) current[3] = 1;
  else for (let k = 0; k < 4; k++) current[k] /= length;
}

/** Its four numbers are `step` apart. */
function load(floats: Float32Array, at: number, step: number): void {
  current[0] = floats[at];
  current[1] = floats[at + step];
  current[2] = floats[at + 2 * step];
  current[3] = floats[at + 3 * step];
}

/**
 * Writes `current`, turned the short way towards the quaternion at `at`. It is too long for V8 to inline, which leaves
 * room to inline the series here. Otherwise every number that passes to them is boxed.
 */
function slerp(
  floats: Float32Array,
  at: number,
  step: number,
  out: Float32Array,
  to: number,
  outStep: number,
): void {
  // prettier-ignore
  const ax = current[0], ay = current[1], az = current[2], aw = current[3], share = current[SHARE];
  if (!(share > 0)) {
    out[to] = ax;
    out[to + outStep] = ay;
    out[to + 2 * outStep] = az;
    out[to + 3 * outStep] = aw;
    return;
  }
  // prettier-ignore
  const bx = floats[at], by = floats[at + step], bz = floats[at + 2 * step], bw = floats[at + 3 * step];
  const sign = 1 - 2 * +(ax * bx + ay * by + az * bz + aw * bw < 0),
    chord =
      (ax - sign * bx) ** 2 + (ay - sign * by) ** 2 + (az - sign * bz) ** 2 + (aw - sign * bw) ** 2,
    angle = angleOfChord(chord + NEARLY_ZERO),
    scale = 1 / sineOfSmall(angle),
    ofA = scale * sineOfSmall((1 - share) * angle),
    ofB = scale * sign * sineOfSmall(share * angle);
  out[to] = ofA * ax + ofB * bx;
  out[to + outStep] = ofA * ay + ofB * by;
  out[to + 2 * outStep] = ofA * az + ofB * bz;
  out[to + 3 * outStep] = ofA * aw + ofB * bw;
}

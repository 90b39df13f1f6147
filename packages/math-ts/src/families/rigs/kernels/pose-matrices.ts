// world = the parent's world · T·R·S, and a joint's matrix = its world · its inverse bind matrix. All are affine, so
// the bottom rows are not multiplied.

import { Index } from '../../../data/index-mask.js';
import { Header } from '../layout.js';
import type { PackedRig } from '../packed-rig.js';

export function poseMatrices(
  { words, floats, nodeCount }: PackedRig,
  translations: Float32Array,
  rotations: Float32Array,
  scales: Float32Array,
  first: number,
  count: number,
  out: Float32Array,
  firstOut: number,
): void {
  const joints = words[Header.Joints],
    jointCount = words[Header.JointCount],
    roots = words[Header.Roots],
    // With no skin, the world matrices are the result.
    worlds = joints ? floats : out;
  for (let i = 0; i < count; i++) {
    const start = joints ? words[Header.Worlds] : 16 * nodeCount * (firstOut + i);
    compose(translations, rotations, scales, nodeCount * (first + i), nodeCount, worlds, start);
    for (let at = words[Header.Order], end = at + 2 * nodeCount; at < end; at += 2) {
      const own = start + 16 * words[at],
        parent = words[at + 1];
      if (parent >= 0) multiply(worlds, start + 16 * parent, worlds, own, worlds, own);
      else if (roots) multiply(floats, roots + 16 * i, worlds, own, worlds, own);
    }
    for (
      let joint = 0, to = 16 * jointCount * (firstOut + i);
      joint < jointCount;
      joint++, to += 16
    )
      multiply(
        floats,
        start + 16 * words[joints + joint],
        floats,
        words[Header.InverseBinds] + 16 * joint,
        out,
        to,
      );
  }
}

function compose(
  t: Float32Array,
  r: Float32Array,
  s: Float32Array,
  first: number,
  count: number,
  out: Float32Array,
  start: number,
): void {
  for (let n = 0; n < count; n++) {
    const i = (3 * (first + n)) & Index.Mask,
      q = (4 * (first + n)) & Index.Mask,
      o = (start + 16 * n) & Index.Mask;
    // prettier-ignore
    const x = r[q], y = r[q + 1], z = r[q + 2], w = r[q + 3],
      sx = 2 * s[i], sy = 2 * s[i + 1], sz = 2 * s[i + 2];
    out[o] = sx * (0.5 - y * y - z * z);
    out[o + 1] = sx * (x * y + w * z);
    out[o + 2] = sx * (x * z - w * y);
    out[o + 4] = sy * (x * y - w * z);
    out[o + 5] = sy * (0.5 - x * x - z * z);
    out[o + 6] = sy * (y * z + w * x);
    out[o + 8] = sz * (x * z + w * y);
    out[o + 9] = sz * (y * z - w * x);
    out[o + 10] = sz * (0.5 - x * x - y * y);
    out[o + 12] = t[i];
    out[o + 13] = t[i + 1];
    out[o + 14] = t[i + 2];
    out[o + 3] = out[o + 7] = out[o + 11] = 0;
    out[o + 15] = 1;
  }
}

/** The result may be `b`. */
function multiply(
  a: Float32Array,
  atA: number,
  b: Float32Array,
  atB: number,
  out: Float32Array,
  to: number,
): void {
  const i = atA & Index.Mask;
  // prettier-ignore
  const xx = a[i], xy = a[i + 1], xz = a[i + 2], yx = a[i + 4], yy = a[i + 5], yz = a[i + 6],
    zx = a[i + 8], zy = a[i + 9], zz = a[i + 10], tx = a[i + 12], ty = a[i + 13], tz = a[i + 14];
  for (let column = 0; column < 16; column += 4) {
    const j = (atB + column) & Index.Mask,
      o = (to + column) & Index.Mask,
      x = b[j],
      y = b[j + 1],
      z = b[j + 2],
      w = (out[o + 3] = +(column === 12));
    out[o] = xx * x + yx * y + zx * z + tx * w;
    out[o + 1] = xy * x + yy * y + zy * z + ty * w;
    out[o + 2] = xz * x + yz * y + zz * z + tz * w;
  }
}

// With θ the angle between a and ±b (Shoemake 1985):
//
//   slerp = (sin((1 − t)·θ)·a ± sin(t·θ)·b) / sin θ
//
// θ comes from the chord between them, which unlike their dot product still tells small angles apart.

import { Index } from '../../../data/index-mask.js';
import { angleOfChord, NEARLY_ZERO, sine, sineOfSmall } from '../../../runtime/slerp-series.js';

export function slerpQuaternions(
  a: Float32Array,
  aStep: number,
  b: Float32Array,
  bStep: number,
  t: Float32Array,
  tStep: number,
  out: Float32Array,
  count: number,
): void {
  for (let n = 0; n < count; n++) {
    const i = (aStep * n) & Index.Mask,
      j = (bStep * n) & Index.Mask,
      o = (4 * n) & Index.Mask;
    // prettier-ignore
    const ax = a[i], ay = a[i + 1], az = a[i + 2], aw = a[i + 3],
      bx = b[j], by = b[j + 1], bz = b[j + 2], bw = b[j + 3];
    const sign = 1 - 2 * +(ax * bx + ay * by + az * bz + aw * bw < 0);
    const x = ax - sign * bx,
      y = ay - sign * by,
      z = az - sign * bz,
      w = aw - sign * bw;
    const angle = angleOfChord(x * x + y * y + z * z + w * w + NEARLY_ZERO),
      share = t[tStep * n],
      scale = 1 / sineOfSmall(angle);
    const ofA = scale * sine((1 - share) * angle),
      ofB = scale * sign * sine(share * angle);
    out[o] = ofA * ax + ofB * bx;
    out[o + 1] = ofA * ay + ofB * by;
    out[o + 2] = ofA * az + ofB * bz;
    out[o + 3] = ofA * aw + ofB * bw;
  }
}

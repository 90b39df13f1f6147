// Rays against triangles by Cramer's rule in whole numbers, so with no rounding at all.

import { items } from './index.js';

/** Every f32 is a whole number of 2⁻¹⁴⁹. */
const whole = (vector) => vector.map((x) => BigInt(Math.fround(x) * 2 ** 149));
const minus = (a, b) => a.map((x, k) => x - b[k]);
const volume = (a, b, c) =>
  a[0] * (b[1] * c[2] - b[2] * c[1]) +
  a[1] * (b[2] * c[0] - b[0] * c[2]) +
  a[2] * (b[0] * c[1] - b[1] * c[0]);

/** For each ray, where it crosses each triangle's plane, or `undefined` if it does not. */
export function exactCrossings(positions, { origins, directions }) {
  const triangles = items(positions, 9).map((corners) => items(corners, 3).map(whole));
  return items(origins, 3).map((origin, i) => {
    const o = whole(origin),
      d = whole(Array.from(directions.slice(3 * i, 3 * i + 3)));
    return triangles.map(([a, b, c]) => {
      const e = minus(b, a),
        f = minus(c, a),
        s = minus(o, a),
        area = volume(e, f, d);
      if (area === 0n) return undefined;
      const share = (part) => Number(part) / Number(area),
        areaB = volume(s, f, d),
        areaC = volume(e, s, d);
      return {
        t: share(-volume(e, f, s)),
        weights: [area - areaB - areaC, areaB, areaC].map(share),
        side: area < 0n ? 'front' : 'back',
      };
    });
  });
}

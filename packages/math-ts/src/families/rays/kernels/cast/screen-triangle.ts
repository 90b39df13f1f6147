// Rules out a triangle that a ray surely misses. In a sheared frame where the ray is the z axis (Woop,
// Benthin and Wald 2013), it misses if two of the three edge functions differ in sign, each by more
// than its rounding.

import type { Ray } from './ray.js';

const ROUNDING: number = 2 ** -48;

/** `corners` is one lane of a leaf. */
export function mayHit(tree: Float32Array, corners: number, { x, y, z }: Ray): boolean {
  const atX = corners + 12 * x.index,
    atY = corners + 12 * y.index,
    atZ = corners + 12 * z.index;
  const az = tree[atZ] - z.origin,
    bz = tree[atZ + 4] - z.origin,
    cz = tree[atZ + 8] - z.origin;
  const ax = tree[atX] - x.origin - x.slope * az,
    bx = tree[atX + 4] - x.origin - x.slope * bz,
    cx = tree[atX + 8] - x.origin - x.slope * cz;
  const ay = tree[atY] - y.origin - y.slope * az,
    by = tree[atY + 4] - y.origin - y.slope * bz,
    cy = tree[atY + 8] - y.origin - y.slope * cz;
  const u = cx * by - cy * bx,
    v = ax * cy - ay * cx,
    w = bx * ay - by * ax;
  const across =
    Math.abs(ax) + Math.abs(bx) + Math.abs(cx) + Math.abs(ay) + Math.abs(by) + Math.abs(cy);
  const reach = across + Math.abs(az) + Math.abs(bz) + Math.abs(cz);
  return !differInSign(u, v, w, ROUNDING * reach * (across + ROUNDING * reach));
}

export function differInSign(a: number, b: number, c: number, error: number): boolean {
  const isAnyAbove = +(a > error) | +(b > error) | +(c > error),
    isAnyBelow = +(a < -error) | +(b < -error) | +(c < -error);
  return (isAnyAbove & isAnyBelow) !== 0;
}

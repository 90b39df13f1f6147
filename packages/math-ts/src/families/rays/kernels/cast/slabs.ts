// A ray against one box: it is inside from its last entry into one of the three slabs to its first
// exit. A slot is a node's start plus a lane. A ray that runs along a face gives 0·∞ there, and every
// comparison passes over that NaN, as it must.

import type { Ray } from './ray.js';

/** A bit for each of a node's boxes. Comparisons are taken as numbers, since branches on them could not be predicted. */
export function boxesMet(tree: Float32Array, node: number, { x, y, z, near, far }: Ray): number {
  const { entering: inX, leaving: outX, origin: fromX, toEntry: toX0, toExit: toX1 } = x,
    { entering: inY, leaving: outY, origin: fromY, toEntry: toY0, toExit: toY1 } = y,
    { entering: inZ, leaving: outZ, origin: fromZ, toEntry: toZ0, toExit: toZ1 } = z;
  let missed = 0;
  for (let slot = node + 3; slot >= node; slot--) {
    const x0 = (tree[slot + inX] - fromX) * toX0,
      y0 = (tree[slot + inY] - fromY) * toY0,
      z0 = (tree[slot + inZ] - fromZ) * toZ0;
    const x1 = (tree[slot + outX] - fromX) * toX1,
      y1 = (tree[slot + outY] - fromY) * toY1,
      z1 = (tree[slot + outZ] - fromZ) * toZ1;
    const isBeside = +(x0 > y1) | +(x0 > z1) | +(y0 > x1) | +(y0 > z1) | +(z0 > x1) | +(z0 > y1);
    missed = (missed << 1) | isBeside | +(x1 < near) | +(y1 < near) | +(z1 < near) | +(z0 > far);
  }
  return missed ^ 0b1111;
}

export function entryInto(tree: Float32Array, slot: number, { x, y, z }: Ray): number {
  const x0 = (tree[slot + x.entering] - x.origin) * x.toEntry,
    y0 = (tree[slot + y.entering] - y.origin) * y.toEntry;
  let entry = (tree[slot + z.entering] - z.origin) * z.toEntry;
  if (x0 > entry) entry = x0;
  if (y0 > entry) entry = y0;
  return entry;
}

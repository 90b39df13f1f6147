// A ray against one box: it is inside from its last entry into one of the three slabs to its first
// exit. A slot is a node's start plus a lane. A ray that runs along a face gives 0·∞ there, and every
// comparison passes over that NaN, as it must.

import type { Ray } from './ray.js';

/** 1 or 0. Comparisons are taken as numbers, since branches on them could not be predicted. */
export function meetsBox(tree: Float32Array, slot: number, { x, y, z, near, far }: Ray): number {
  const x0 = (tree[slot + x.entering] - x.origin) * x.toEntry,
    y0 = (tree[slot + y.entering] - y.origin) * y.toEntry,
    z0 = (tree[slot + z.entering] - z.origin) * z.toEntry;
  const x1 = (tree[slot + x.leaving] - x.origin) * x.toExit,
    y1 = (tree[slot + y.leaving] - y.origin) * y.toExit,
    z1 = (tree[slot + z.leaving] - z.origin) * z.toExit;
  const passesBeside = +(x0 > y1) | +(x0 > z1) | +(y0 > x1) | +(y0 > z1) | +(z0 > x1) | +(z0 > y1);
  const isBehind = +(x1 < near) | +(y1 < near) | +(z1 < near);
  return (passesBeside | isBehind | +(z0 > far)) ^ 1;
}

export function entryInto(tree: Float32Array, slot: number, { x, y, z }: Ray): number {
  const x0 = (tree[slot + x.entering] - x.origin) * x.toEntry,
    y0 = (tree[slot + y.entering] - y.origin) * y.toEntry;
  let entry = (tree[slot + z.entering] - z.origin) * z.toEntry;
  if (x0 > entry) entry = x0;
  if (y0 > entry) entry = y0;
  return entry;
}

// What a point does at a node and at a leaf.

import { toSlab } from '../../../../bvh/distances.js';
import { BvhLeaf, BvhNode, Corner } from '../../../../bvh/layout.js';
import type { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { measureTriangle } from './measure-triangle.js';
import type { Probe } from './probe.js';

/** Those within reach, with the nearest on top. */
export function pushNearChildren(
  { words, floats }: Tree,
  node: number,
  probe: Probe,
  stack: Stack,
): void {
  const bottom = stack.top,
    { x: px, y: py, z: pz, scaleX, scaleY, scaleZ, mask, reachSquared } = probe;
  for (let slot = node; slot < node + 4; slot++) {
    const x = scaleX * toSlab(floats[slot], floats[slot + 4], px),
      y = scaleY * toSlab(floats[slot + 8], floats[slot + 12], py),
      z = scaleZ * toSlab(floats[slot + 16], floats[slot + 20], pz);
    const squared = x * x + y * y + z * z;
    if (squared <= reachSquared && words[slot + BvhNode.Masks] & mask)
      stack.insert(words[slot + BvhNode.Links], squared, bottom);
  }
}

/** The triangles' numbers are in the leaf, and their corners start at `first` in `floats`. */
export function testTriangles(
  words: Int32Array,
  leaf: number,
  floats: Float32Array,
  first: number,
  probe: Probe,
): void {
  for (let lane = 0; lane < 4; lane++) {
    const triangle = words[leaf + BvhLeaf.Triangles + lane];
    if (triangle >= 0 && !isBeyondReach(floats, first + lane, probe))
      measureTriangle(floats, first + lane, triangle, probe);
  }
}

/** Along any direction, no part of a triangle is nearer than its nearest corner. That to its centroid says most. */
function isBeyondReach(tree: Float32Array, at: number, { x, y, z, reachSquared }: Probe): boolean {
  // prettier-ignore
  const ax = tree[at + Corner.Ax] - x, ay = tree[at + Corner.Ay] - y, az = tree[at + Corner.Az] - z,
    bx = tree[at + Corner.Bx] - x, by = tree[at + Corner.By] - y, bz = tree[at + Corner.Bz] - z,
    cx = tree[at + Corner.Cx] - x, cy = tree[at + Corner.Cy] - y, cz = tree[at + Corner.Cz] - z,
    gx = ax + bx + cx, gy = ay + by + cy, gz = az + bz + cz;
  const reach = Math.sqrt(reachSquared * (gx * gx + gy * gy + gz * gz));
  const a = +(gx * ax + gy * ay + gz * az > reach),
    b = +(gx * bx + gy * by + gz * bz > reach),
    c = +(gx * cx + gy * cy + gz * cz > reach);
  return (a & b & c) === 1;
}

// Each point enters the nearest box first, and passes over the boxes that are farther than the closest
// triangle so far.

import { BvhLeaf, BvhNode, Corner, Header } from '../../../../bvh/layout.js';
import { Shared } from '../../layout.js';
import { floatsOf } from '../floats-of.js';
import { Stack } from '../../../../bvh/stack.js';
import { measureTriangle } from './measure-triangle.js';
import { Probe, SLACK } from './probe.js';

const probe: Probe = /* @__PURE__ */ new Probe();
const stack: Stack = /* @__PURE__ */ new Stack();

export function closestPoints(
  words: Int32Array,
  shared: Float32Array,
  points: Float32Array,
  maxDistances: Float32Array,
  count: number,
  distances: Float32Array,
  triangles: Int32Array,
  closest: Float32Array,
): void {
  const floats = floatsOf(words),
    limitStep = shared[Shared.FarStep] | 0;
  for (let i = 0; i < count; i++) {
    const limit = maxDistances[limitStep * i];
    probe.x = points[3 * i];
    probe.y = points[3 * i + 1];
    probe.z = points[3 * i + 2];
    probe.triangle = -1;
    // A distance a little beyond the limit may still round to it.
    probe.shrinkTo(limit * limit * (1 + SLACK));
    if (Number.isFinite(probe.x + probe.y + probe.z) && limit >= 0) walk(words, floats);

    const distance = Math.fround(Math.sqrt(probe.squared)),
      isFound = probe.triangle >= 0 && distance <= limit;
    distances[i] = isFound ? distance : Infinity;
    triangles[i] = isFound ? probe.triangle : -1;
    for (let axis = 0; axis < 3; axis++)
      closest[3 * i + axis] = isFound ? closestAlong(floats, axis) : 0;
  }
}

function walk(words: Int32Array, floats: Float32Array): void {
  stack.top = 0;
  for (let link = words[Header.Root]; link !== 0; link = stack.popWithin(probe.reachSquared)) {
    if (link > 0) testBoxes(words, floats, link);
    else testTriangles(words, floats, ~link);
  }
}

function testBoxes(words: Int32Array, floats: Float32Array, node: number): void {
  const bottom = stack.top;
  for (let slot = node; slot < node + 4; slot++) {
    const link = words[slot + BvhNode.Links];
    if (link === 0) return;
    const x = toSlab(floats[slot], floats[slot + 4], probe.x),
      y = toSlab(floats[slot + 8], floats[slot + 12], probe.y),
      z = toSlab(floats[slot + 16], floats[slot + 20], probe.z);
    const squared = x * x + y * y + z * z;
    if (squared <= probe.reachSquared) stack.insert(link, squared, bottom);
  }
}

/** (a + |a|) / 2 is a or 0, whichever is greater, with no branch. */
function toSlab(low: number, high: number, p: number): number {
  return 0.5 * (low - p + Math.abs(low - p) + (p - high + Math.abs(p - high)));
}

function testTriangles(words: Int32Array, floats: Float32Array, leaf: number): void {
  for (let corners = leaf; corners < leaf + 4; corners++) {
    const triangle = words[corners + BvhLeaf.Triangles];
    if (triangle >= 0 && !isBeyondReach(floats, corners))
      measureTriangle(floats, corners, triangle, probe);
  }
}

/** Along any direction, no part of a triangle is nearer than its nearest corner. That to its centroid says most. */
function isBeyondReach(tree: Float32Array, at: number): boolean {
  const { x, y, z } = probe;
  // prettier-ignore
  const ax = tree[at + Corner.Ax] - x, ay = tree[at + Corner.Ay] - y, az = tree[at + Corner.Az] - z,
    bx = tree[at + Corner.Bx] - x, by = tree[at + Corner.By] - y, bz = tree[at + Corner.Bz] - z,
    cx = tree[at + Corner.Cx] - x, cy = tree[at + Corner.Cy] - y, cz = tree[at + Corner.Cz] - z,
    gx = ax + bx + cx, gy = ay + by + cy, gz = az + bz + cz;
  const reach = Math.sqrt(probe.reachSquared * (gx * gx + gy * gy + gz * gz));
  const a = +(gx * ax + gy * ay + gz * az > reach),
    b = +(gx * bx + gy * by + gz * bz > reach),
    c = +(gx * cx + gy * cy + gz * cz > reach);
  return (a & b & c) === 1;
}

function closestAlong(tree: Float32Array, axis: number): number {
  const at = probe.corners + 12 * axis,
    a = tree[at];
  return a + probe.weightB * (tree[at + 4] - a) + probe.weightC * (tree[at + 8] - a);
}

// A segment against boxes, in a scene's space or an instance's. Each distance is a bound from below.

import { clamp } from '../../../../bvh/distances.js';
import { BvhNode } from '../../../../bvh/layout.js';
import { Stack } from '../../../../bvh/stack.js';
import type { Tree } from '../../../../bvh/tree.js';
import { greatest, least } from '../../../../runtime/branchless.js';

/** More than the rounding of a bound, as a share of its terms. */
const ROUNDING: number = 2 ** -46;

export class Reach {
  readonly stack: Stack = new Stack();
  readonly start: Float32Array = new Float32Array(3);
  readonly end: Float32Array = new Float32Array(3);
  /** What a unit along each axis counts for. */
  readonly scales: Float64Array = Float64Array.of(1, 1, 1);

  /** Pushes a node's children that may be within `limit`, with the nearest on top. */
  pushNearChildren({ words, floats }: Tree, node: number, mask: number, limit: number): void {
    const { stack } = this,
      bottom = stack.top;
    for (let slot = node; slot < node + 4; slot++) {
      if ((words[slot + BvhNode.Masks] & mask) === 0) continue;
      const distance = this.toBox(floats, slot, limit);
      if (distance <= limit) stack.insert(words[slot + BvhNode.Links], distance, bottom);
    }
  }

  /**
   * The gap to the segment's own box is good for a short segment. For a long one, so is the gap along the way from
   * it to the box's centre.
   */
  private toBox(boxes: Float32Array, slot: number, limit: number): number {
    const { start, end, scales } = this;
    // prettier-ignore
    const x = start[0], y = start[1], z = start[2], sx = scales[0], sy = scales[1], sz = scales[2],
      dx = sx * (end[0] - x), dy = sy * (end[1] - y), dz = sz * (end[2] - z),
      lowX = sx * (boxes[slot] - x), lowY = sy * (boxes[slot + 8] - y), lowZ = sz * (boxes[slot + 16] - z),
      highX = sx * (boxes[slot + 4] - x), highY = sy * (boxes[slot + 12] - y), highZ = sz * (boxes[slot + 20] - z);
    const doubt = ROUNDING * (Math.abs(dx) + Math.abs(dy) + Math.abs(dz)),
      squared =
        gapAlong(lowX, highX, dx) ** 2 +
        gapAlong(lowY, highY, dy) ** 2 +
        gapAlong(lowZ, highZ, dz) ** 2,
      gap = Math.sqrt(squared) * (1 - ROUNDING) - doubt;
    if (gap > limit) return gap;

    // prettier-ignore
    const cx = (lowX + highX) / 2, cy = (lowY + highY) / 2, cz = (lowZ + highZ) / 2,
      t = clamp((cx * dx + cy * dy + cz * dz) / (dx * dx + dy * dy + dz * dz)),
      ux = cx - t * dx, uy = cy - t * dy, uz = cz - t * dz;
    const nearest =
        least(ux * lowX, ux * highX) + least(uy * lowY, uy * highY) + least(uz * lowZ, uz * highZ),
      size = highX - lowX + (highY - lowY) + (highZ - lowZ),
      along =
        (nearest - greatest(0, ux * dx + uy * dy + uz * dz)) /
        Math.sqrt(ux * ux + uy * uy + uz * uz),
      bound = along * (1 - ROUNDING) - doubt - ROUNDING * size;
    return bound > gap ? bound : gap;
  }
}

/** Between a slab and the stretch from 0 to d. */
function gapAlong(low: number, high: number, d: number): number {
  return greatest(0, low - greatest(0, d)) + greatest(0, least(0, d) - high);
}

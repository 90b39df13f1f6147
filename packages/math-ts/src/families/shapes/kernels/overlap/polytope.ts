// The solid in front of six planes: a frustum, or a box in an instance's space. It touches a triangle if something
// is left once the triangle has been clipped by each plane in turn (Sutherland and Hodgman 1974).

import { matrixOf } from '../../../../bvh/instance.js';
import { BvhLeaf, Corner } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Planes } from '../../layout.js';
import { OUTSIDE, type Region } from './region.js';

/** Planes give way by this share of a height's terms, which is more than clipping rounds. So a flat box cuts. */
const GIVE: number = 2 ** -46;

/** A polygon's corners, as the weights of the triangle's corners b and c. Rounding aside, there are at most nine. */
let polygon: Float64Array = /* @__PURE__ */ new Float64Array(64);
let clipped: Float64Array = /* @__PURE__ */ new Float64Array(64);

export class Polytope implements Region {
  /** Each is a b c d, and the inside is where a·x + b·y + c·z + d ≥ 0. */
  private readonly planes: Float64Array = new Float64Array(4 * Planes.Count);
  private local: Polytope | undefined;

  /** Each bound of clip space is a sum of two of the matrix's rows. False if the matrix is not finite. */
  setFrustum(m: Float32Array, lowest: number): boolean {
    for (let plane = 0; plane < Planes.Count; plane++) {
      const sign = plane & 1 ? -1 : 1,
        w = plane === 4 ? -lowest : 1;
      for (let k = 0; k < 4; k++)
        this.planes[4 * plane + k] = w * m[4 * k + 3] + sign * m[4 * k + (plane >> 1)];
    }
    return this.planes.every(Number.isFinite);
  }

  setBox(bounds: Float32Array): void {
    for (let axis = 0, at = 0; axis < 3; axis++, at += 8) {
      this.planes[at + axis] = 1;
      this.planes[at + 3] = -bounds[axis];
      this.planes[at + 4 + axis] = -1;
      this.planes[at + 7] = bounds[axis + 3];
    }
  }

  classify(boxes: Float32Array, slot: number, sides: number): number {
    const { planes } = this;
    let cutting = 0;
    for (; sides !== 0; sides &= sides - 1) {
      const side = sides & -sides,
        at = 4 * (31 - Math.clz32(side));
      // The box's corner that is farthest along the normal, and the opposite one.
      let farthest = planes[at + 3],
        nearest = farthest,
        terms = 0;
      for (let axis = 0; axis < 3; axis++) {
        const normal = planes[at + axis],
          high = 4 * +(normal > 0),
          term = normal * boxes[slot + 8 * axis + high];
        farthest += term;
        nearest += normal * boxes[slot + 8 * axis + 4 - high];
        terms += Math.abs(term);
      }
      if (farthest < -GIVE * terms) return OUTSIDE;
      if (nearest < 0) cutting |= side;
    }
    return cutting;
  }

  touching({ words, floats }: Tree, leaf: number, sides: number): number {
    let lanes = 0;
    for (let lane = 0; lane < 4; lane++)
      lanes |=
        +(
          words[leaf + BvhLeaf.Triangles + lane] >= 0 && this.touches(floats, leaf + lane, sides)
        ) << lane;
    return lanes;
  }

  /** A plane goes into an instance's space through the transpose of its matrix, so no inverse is needed. */
  inInstance(scene: Tree, instance: number): Region {
    const { planes } = this,
      { floats: m } = scene,
      local = (this.local ??= new Polytope());
    for (let at = 0; at < planes.length; at += 4) {
      for (let k = 0, column = matrixOf(scene, instance); k < 4; k++, column += 4)
        local.planes[at + k] =
          planes[at] * m[column] + planes[at + 1] * m[column + 1] + planes[at + 2] * m[column + 2];
      local.planes[at + 3] += planes[at + 3];
    }
    return local;
  }

  touches(floats: Float32Array, corners: number, sides: number): boolean {
    // The triangle itself is (0, 0), (1, 0) and (0, 1).
    polygon[0] = polygon[1] = polygon[3] = polygon[4] = 0;
    polygon[2] = polygon[5] = 1;
    for (let length = 6, all = sides; sides !== 0; sides &= sides - 1) {
      const plane = 4 * (31 - Math.clz32(sides & -sides));
      const a = this.heightOf(plane, floats, corners + Corner.Ax),
        b = this.heightOf(plane, floats, corners + Corner.Bx),
        c = this.heightOf(plane, floats, corners + Corner.Cx);
      if (a >= 0 && b >= 0 && c >= 0) continue;
      if (a < 0 && b < 0 && c < 0) return false;
      // No other plane is left to take away the corner that this one keeps.
      if (sides === all && (sides & (sides - 1)) === 0) return true;
      const give = GIVE * (Math.abs(a) + Math.abs(b) + Math.abs(c));
      length = clip(length, a + give, b - a, c - a);
      if (length === 0) return false;
    }
    return true;
  }

  /** Rounded up by more than it can be wrong. */
  private heightOf(plane: number, floats: Float32Array, corner: number): number {
    const { planes } = this;
    const x = planes[plane] * floats[corner],
      y = planes[plane + 1] * floats[corner + Corner.Ay],
      z = planes[plane + 2] * floats[corner + Corner.Az];
    return x + y + z + planes[plane + 3] + GIVE * (Math.abs(x) + Math.abs(y) + Math.abs(z));
  }
}

/** Keeps the part of the polygon where `base + perB·v + perC·w` ≥ 0, and returns its new length in numbers. */
function clip(length: number, base: number, perB: number, perC: number): number {
  const from = polygon,
    to = clipped;
  let kept = 0;
  for (let at = 0, last = length - 2; at < length; last = at, at += 2) {
    const before = base + perB * from[last] + perC * from[last + 1],
      height = base + perB * from[at] + perC * from[at + 1];
    if (before >= 0 !== height >= 0) {
      const share = before / (before - height);
      to[kept++] = from[last] + share * (from[at] - from[last]);
      to[kept++] = from[last + 1] + share * (from[at + 1] - from[last + 1]);
    }
    if (height >= 0) {
      to[kept++] = from[at];
      to[kept++] = from[at + 1];
    }
  }
  polygon = to;
  clipped = from;
  return kept;
}

// An axis-aligned box. Comparisons alone settle its tests, but for a triangle that passes by one of its edges.

import { BvhLeaf } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Planes } from '../../layout.js';
import { Polytope } from './polytope.js';
import { OUTSIDE, type Region } from './region.js';

export class Box implements Region {
  /** Its lowest x y z, and its highest. */
  private readonly bounds: Float32Array = new Float32Array(6);
  private readonly polytope: Polytope = new Polytope();

  load(boxes: Float32Array, i: number): boolean {
    const { bounds } = this;
    for (let k = 0; k < 6; k++) bounds[k] = boxes[6 * i + k];
    this.polytope.setBox(bounds);
    return bounds[0] <= bounds[3] && bounds[1] <= bounds[4] && bounds[2] <= bounds[5];
  }

  classify(boxes: Float32Array, slot: number): number {
    const { bounds } = this;
    let cutting = 0;
    for (let axis = 0, at = slot; axis < 3; axis++, at += 8) {
      if (boxes[at] > bounds[axis + 3] || boxes[at + 4] < bounds[axis]) return OUTSIDE;
      cutting |=
        (+(boxes[at] < bounds[axis]) | (+(boxes[at + 4] > bounds[axis + 3]) << 1)) << (2 * axis);
    }
    return cutting;
  }

  touching({ words, floats }: Tree, leaf: number): number {
    let lanes = 0;
    for (let lane = 0; lane < 4; lane++)
      lanes |=
        +(words[leaf + BvhLeaf.Triangles + lane] >= 0 && this.touches(floats, leaf + lane)) << lane;
    return lanes;
  }

  inInstance(scene: Tree, instance: number): Region {
    return this.polytope.inInstance(scene, instance);
  }

  private touches(floats: Float32Array, corners: number): boolean {
    const { bounds } = this;
    let cornersOutside = 0,
      axesCut = 0;
    for (let axis = 0, at = corners; axis < 3; axis++, at += 12) {
      const low = bounds[axis],
        high = bounds[axis + 3];
      const below =
          +(floats[at] < low) | (+(floats[at + 4] < low) << 1) | (+(floats[at + 8] < low) << 2),
        above =
          +(floats[at] > high) | (+(floats[at + 4] > high) << 1) | (+(floats[at + 8] > high) << 2);
      if (below === 0b111 || above === 0b111) return false;
      cornersOutside |= below | above;
      axesCut += +((below | above) !== 0);
    }
    // A triangle that is within the box along two axes, and meets it along the third, touches it.
    return (
      cornersOutside !== 0b111 || axesCut < 2 || this.polytope.touches(floats, corners, Planes.All)
    );
  }
}

// A sphere touches a triangle if it holds a corner, and otherwise if the triangle's closest place is within it.
// In an instance it is no sphere, so its triangles are moved into the world, and its boxes are tested with scales
// that never overstate a distance.

import { toSlab } from '../../../../bvh/distances.js';
import { Inverse, matrixOf, moveLeaf } from '../../../../bvh/instance.js';
import { BvhLeaf, Corner } from '../../../../bvh/layout.js';
import type { Tree } from '../../../../bvh/tree.js';
import { Segment } from '../segments/segment.js';
import { OUTSIDE, type Region } from './region.js';

/** More than the rounding of a squared distance in doubles, as a share of it. */
const SLACK: number = 2 ** -40;

export class Sphere implements Region {
  private readonly centre: Float32Array = new Float32Array(3);
  /** The centre, as a segment of no length. */
  private readonly point: Segment = new Segment();
  private radius: number = NaN;
  private readonly instanced: InstancedSphere = new InstancedSphere(this.centre);

  load(spheres: Float32Array, i: number): boolean {
    const { centre, point } = this;
    point.x = centre[0] = spheres[4 * i];
    point.y = centre[1] = spheres[4 * i + 1];
    point.z = centre[2] = spheres[4 * i + 2];
    this.radius = spheres[4 * i + 3];
    return Number.isFinite(point.x + point.y + point.z) && this.radius >= 0;
  }

  classify(boxes: Float32Array, slot: number): number {
    const { x, y, z } = this.point,
      squared = this.radius ** 2;
    // prettier-ignore
    const lowX = boxes[slot], lowY = boxes[slot + 8], lowZ = boxes[slot + 16],
      highX = boxes[slot + 4], highY = boxes[slot + 12], highZ = boxes[slot + 20];
    const gapX = toSlab(lowX, highX, x),
      gapY = toSlab(lowY, highY, y),
      gapZ = toSlab(lowZ, highZ, z);
    if (gapX * gapX + gapY * gapY + gapZ * gapZ > squared * (1 + SLACK)) return OUTSIDE;
    // Twice the way to the farthest corner.
    const farX = Math.abs(lowX + highX - 2 * x) + (highX - lowX),
      farY = Math.abs(lowY + highY - 2 * y) + (highY - lowY),
      farZ = Math.abs(lowZ + highZ - 2 * z) + (highZ - lowZ);
    return +(farX * farX + farY * farY + farZ * farZ > 4 * squared);
  }

  touching({ words, floats }: Tree, leaf: number): number {
    return lanesWithin(this.radius, this.point, words, leaf, floats, leaf);
  }

  inInstance(scene: Tree, instance: number): Region {
    return this.instanced.enter(scene, instance, this.radius);
  }
}

class InstancedSphere implements Region {
  private readonly inverse: Inverse = new Inverse();
  private readonly local: Float32Array = new Float32Array(3);
  private readonly scales: Float64Array = new Float64Array(3);
  private readonly origin: Segment = new Segment();
  private readonly movedLeaf: Float32Array = new Float32Array(BvhLeaf.Size);
  private scene!: Tree;
  private matrix: number = 0;
  private radius: number = NaN;

  constructor(private readonly centre: Float32Array) {}

  enter(scene: Tree, instance: number, radius: number): this {
    const { inverse } = this;
    this.scene = scene;
    this.radius = radius;
    inverse.invert(scene.floats, (this.matrix = matrixOf(scene, instance)));
    inverse.mapPoint(this.centre, this.local);
    for (let axis = 0; axis < 3; axis++) this.scales[axis] = inverse.leastScale(axis);
    return this;
  }

  classify(boxes: Float32Array, slot: number): number {
    let squared = 0;
    for (let axis = 0, at = slot; axis < 3; axis++, at += 8)
      squared += (this.scales[axis] * toSlab(boxes[at], boxes[at + 4], this.local[axis])) ** 2;
    return squared > this.radius ** 2 * (1 + SLACK) ? OUTSIDE : 1;
  }

  touching(mesh: Tree, leaf: number): number {
    moveLeaf(this.scene, this.matrix, this.centre, mesh, leaf, this.movedLeaf);
    return lanesWithin(this.radius, this.origin, mesh.words, leaf, this.movedLeaf, 0);
  }

  inInstance(): Region {
    return this;
  }
}

/** The triangles' numbers are in the leaf, and their corners start at `first` in `floats`. */
function lanesWithin(
  radius: number,
  point: Segment,
  words: Int32Array,
  leaf: number,
  floats: Float32Array,
  first: number,
): number {
  let lanes = 0;
  for (let lane = 0, at = first; lane < 4; lane++, at++) {
    if (words[leaf + BvhLeaf.Triangles + lane] < 0) continue;
    const isTouching =
      holdsCorner(radius, point, floats, at) ||
      (!point.isBeyond(radius, floats, at) && point.distanceTo(floats, at) <= radius + point.doubt);
    lanes |= +isTouching << lane;
  }
  return lanes;
}

function holdsCorner(
  radius: number,
  { x, y, z }: Segment,
  floats: Float32Array,
  corners: number,
): boolean {
  for (let at = corners; at <= corners + Corner.Cx; at += 4) {
    const squared =
      (floats[at] - x) ** 2 + (floats[at + Corner.Ay] - y) ** 2 + (floats[at + Corner.Az] - z) ** 2;
    if (squared <= radius * radius) return true;
  }
  return false;
}

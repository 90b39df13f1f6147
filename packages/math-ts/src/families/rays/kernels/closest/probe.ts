/** A point on its way through a tree, and the closest place on the mesh that it has found. */
export class Probe {
  x: number = NaN;
  y: number = NaN;
  z: number = NaN;
  /** What a unit along each axis counts for in the distance to a box. */
  scaleX: number = 1;
  scaleY: number = 1;
  scaleZ: number = 1;
  mask: number = -1;
  /** The squared distance to that place, or else the most that is allowed. */
  squared: number = NaN;
  /** The same, rounded up by more than the tests of boxes and triangles can be wrong. */
  reachSquared: number = NaN;
  /** The weights there of its triangle's corners b and c. */
  weightB: number = NaN;
  weightC: number = NaN;
  /** That triangle's place in the input, or −1, and its lane of its leaf. */
  triangle: number = -1;
  corners: number = 0;
  /** In a scene, that triangle's instance. */
  instance: number = -1;

  shrinkTo(squared: number): void {
    this.squared = squared;
    this.reachSquared = squared * (1 + SLACK);
  }
}

export const SLACK: number = 2 ** -20;

// From how much each patch bends to how many segments it and its sides get.

import { Cut, Side } from '../layout.js';
import { type Bend, measureBend } from './bend.js';
import type { Magnifier } from './magnification.js';
import { COLLAPSED, findSharedEdges } from './shared-edges.js';

/** Far past where f32 can tell a finer grid from this one. */
export const MAX_SEGMENTS: number = 2 ** 16;

/** The search for a budget's tolerance stops when its ends are this close. */
const CLOSE_ENOUGH: number = 1.001;

export class Planner {
  /** A {@link Cut} for each patch, for the last tolerance that was tried. */
  readonly cuts: Int32Array;
  triangleCount: number = 0;
  vertexCount: number = 0;
  /** Of any grid or side. */
  mostSegments: number = 1;

  /** A and B of each patch, in the tolerance's units, over 8. */
  private readonly bends: Float64Array;
  private readonly curves: Int32Array;
  private readonly curveSegments: Int32Array;
  private largestBend: number = 0;

  constructor(points: Float32Array, magnifier: Magnifier | undefined) {
    const count = points.length / 48,
      bend: Bend = { alongU: 0, alongV: 0 };
    this.cuts = new Int32Array(Cut.Size * count);
    this.bends = new Float64Array(2 * count);
    this.curves = findSharedEdges(points);
    this.curveSegments = new Int32Array(4 * count);
    for (let patch = 0; patch < count; patch++) {
      const scale = (magnifier?.measure(points, 48 * patch) ?? 1) / 8;
      if (scale === 0) continue;
      measureBend(points, 48 * patch, bend);
      this.bends[2 * patch] = scale * bend.alongU;
      this.bends[2 * patch + 1] = scale * bend.alongV;
      this.largestBend = Math.max(this.largestBend, scale * (bend.alongU + bend.alongV));
    }
  }

  /** Plans for a tolerance. `triangleCount` is infinite if a side would pass {@link MAX_SEGMENTS}. */
  plan(tolerance: number): void {
    this.curveSegments.fill(0);
    this.mostSegments = 1;
    this.triangleCount = this.vertexCount = 0;
    const count = this.bends.length / 2;
    for (let patch = 0; patch < count; patch++) this.cutInterior(patch, tolerance);
    if (this.mostSegments > MAX_SEGMENTS) this.triangleCount = Infinity;
    else for (let patch = 0; patch < count; patch++) this.cutSides(patch);
  }

  /** Plans for about the least tolerance above `tooTight` that fits the budget, and returns it. */
  loosen(tooTight: number, maxTriangles: number): number {
    // Here every patch is two triangles.
    let fits = CLOSE_ENOUGH * this.largestBend;
    while (fits > CLOSE_ENOUGH * tooTight) {
      const middle = Math.sqrt(tooTight) * Math.sqrt(fits);
      this.plan(middle);
      if (this.triangleCount > maxTriangles) tooTight = middle;
      else fits = middle;
    }
    this.plan(fits);
    return fits;
  }

  /** The fewest cells with A / u² + B / v² within the tolerance: each direction takes about half of it. */
  private cutInterior(patch: number, tolerance: number): void {
    const { bends, curves, curveSegments, cuts } = this,
      a = bends[2 * patch] / tolerance,
      b = bends[2 * patch + 1] / tolerance;
    // Rounding the smaller count up leaves more than half to the other.
    const lesser = Math.min(a, b),
      few = a + b <= 1 ? 1 : segmentsFor(2 * lesser),
      many = segmentsFor(Math.max(a, b) / Math.max(0.5, 1 - lesser / (few * few)));
    let u = a < b ? few : many,
      v = a < b ? many : few;
    // With no interior, triangles run from one long side to the other. From a single point they would be slivers.
    if (u === 1 && v > 1 && this.hasCollapsed(patch, Side.Right)) u = 2;
    if (v === 1 && u > 1 && this.hasCollapsed(patch, Side.Bottom)) v = 2;

    const at = Cut.Size * patch;
    cuts[at + Cut.U] = u;
    cuts[at + Cut.V] = v;
    cuts[at + Cut.ShortSide] =
      u > 1 || (v === 1 && this.hasCollapsed(patch, Side.Right)) ? Side.Right : Side.Bottom;
    for (let side = 0; side < 4; side++) {
      const curve = curves[4 * patch + side];
      if (curve !== COLLAPSED)
        curveSegments[curve] = Math.max(curveSegments[curve], side & 1 ? v : u);
    }
    this.mostSegments = Math.max(this.mostSegments, u, v);
  }

  /** Whether this side, or the one opposite, is a single point. */
  private hasCollapsed(patch: number, side: Side): boolean {
    return (
      this.curves[4 * patch + side] === COLLAPSED || this.curves[4 * patch + side + 2] === COLLAPSED
    );
  }

  /** A side is as fine as the finest patch that has it. */
  private cutSides(patch: number): void {
    const { cuts } = this,
      at = Cut.Size * patch,
      u = cuts[at + Cut.U],
      v = cuts[at + Cut.V];
    let rim = 0;
    for (let side = 0; side < 4; side++) {
      const curve = this.curves[4 * patch + side];
      cuts[at + Cut.Sides + side] =
        curve === COLLAPSED ? (side & 1 ? v : u) : this.curveSegments[curve];
      rim += cuts[at + Cut.Sides + side];
    }
    // Euler's formula, for a polygon with points inside it.
    const interior = (u - 1) * (v - 1);
    this.vertexCount += rim + interior;
    this.triangleCount += rim + 2 * interior - 2;
  }
}

/** Anything past the limit, or not a number, comes out as just past it. */
function segmentsFor(squared: number): number {
  return squared < MAX_SEGMENTS ** 2
    ? Math.max(1, Math.ceil(Math.sqrt(squared)))
    : MAX_SEGMENTS + 1;
}

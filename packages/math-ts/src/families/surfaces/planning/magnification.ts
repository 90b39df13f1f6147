// The most pixels that a unit of length can cover, on the part of a patch that is in view.
//
// Moving a point by e moves its picture by (rowX − x·rowW)·e / w, and likewise in y, where x is its place in
// the picture and w its clip w after the move. The control points in clip space bound both x and w. Where
// they bound them badly, as when a patch crosses the eye's plane, it is split and its hidden pieces are dropped.

import type { Batch } from '../../../data/arrays.js';

const MOST_SPLITS: number = 8;
/** A piece at the view's edge is split until its farthest point is at most this many times as far as its nearest. */
const DEPTH_RATIO: number = 1.5;
/** The far plane of a rounded matrix is known only to this share of w. */
const FAR_SLACK: number = 2 ** -20;
/** For a matrix with no near plane to keep w above 0, as a share of the farthest w. */
const LEAST_DEPTH: number = 1e-9;

/** Numbers between neighbouring points of a net in clip space. */
const enum Step {
  U = 4,
  V = 16,
}

/** For each number of splits: the piece in hand, and the half of it that is being quartered. */
const pieces: Float64Array[] = /* @__PURE__ */ createNets();
const halves: Float64Array[] = /* @__PURE__ */ createNets();

function createNets(): Float64Array[] {
  return Array.from({ length: MOST_SPLITS + 1 }, () => new Float64Array(64));
}

export class Magnifier {
  /**
   * Where a patch reaches nearer than its visible part, the mesh can be nearer than that part too, by its own
   * error. An error of t pixels at the surface's depth may then be t / (1 − t·creep).
   */
  creep: number = 0;

  private readonly m: Float64Array;
  private readonly halfWidth: number;
  private readonly halfHeight: number;
  /** The dot products of the matrix's rows x, y and w, without their translations. */
  private readonly dots: Record<'xx' | 'xy' | 'xw' | 'yy' | 'yw' | 'ww', number>;
  /**
   * In view neither w + z nor w − z is negative, so w less any multiple of one is a lower bound on w. These
   * multiples leave about a constant: the near plane's w, for whichever of the two is that plane.
   */
  private readonly nearShare: number;
  private readonly farShare: number;
  private most: number = 0;
  private nearestOfPatch: number = 0;

  constructor(mvp: Batch, viewport: Batch) {
    // Any multiple of the matrix is the same view, and this one's squares cannot overflow.
    const scale = Math.max(...Array.from(mvp, Math.abs)) || 1,
      m = (this.m = Float64Array.from(mvp, (entry) => entry / scale));
    const dot = (a: number, b: number): number =>
      m[a] * m[b] + m[a + 4] * m[b + 4] + m[a + 8] * m[b + 8];
    this.halfWidth = viewport[2] / 2;
    this.halfHeight = viewport[3] / 2;
    // prettier-ignore
    this.dots = { xx: dot(0, 0), xy: dot(0, 1), xw: dot(0, 3), yy: dot(1, 1), yw: dot(1, 3), ww: dot(3, 3) };
    const shareOf = (sign: number): number => {
      const plane = [2, 6, 10].map((at) => m[at + 1] + sign * m[at]),
        share = (plane[0] * m[3] + plane[1] * m[7] + plane[2] * m[11]) / Math.hypot(...plane) ** 2;
      return share > 0 ? share : 0;
    };
    this.nearShare = shareOf(1);
    this.farShare = shareOf(-1);
  }

  /** 0 for a patch whose control points are all outside one of the view's planes. */
  measure(points: Float32Array, patch: number): number {
    const { m } = this,
      net = pieces[0];
    let nearest = Infinity,
      farthest = 0;
    for (let at = 0, from = patch; at < 64; at += 4, from += 3) {
      // prettier-ignore
      const x = points[from], y = points[from + 1], z = points[from + 2];
      for (let row = 0; row < 4; row++)
        net[at + row] = m[row] * x + m[row + 4] * y + m[row + 8] * z + m[row + 12];
      if (net[at + 3] < nearest) nearest = net[at + 3];
      if (net[at + 3] > farthest) farthest = net[at + 3];
    }
    this.most = 0;
    this.nearestOfPatch = nearest;
    if (!this.visit(0)) return 0;
    // It curves round the view, so too coarse a mesh could cut across it.
    return this.most > 0 ? this.most : this.stretchAt(0, 0) / farthest;
  }

  /** Raises `most` to what a piece needs. Returns whether its hull may be in view. */
  private visit(splits: number): boolean {
    const net = pieces[splits];
    // prettier-ignore
    let allOutside = ~0, anyOutside = 0, nearest = Infinity, farthest = 0, pastNear = Infinity, pastFar = Infinity;
    for (let at = 0; at < 64; at += 4) {
      // prettier-ignore
      const x = net[at], y = net[at + 1], z = net[at + 2], w = net[at + 3];
      const outside = outcode(x, y, z, w);
      allOutside &= outside;
      anyOutside |= outside;
      nearest = Math.min(nearest, w);
      farthest = Math.max(farthest, w);
      pastNear = Math.min(pastNear, w - this.nearShare * (w + z));
      pastFar = Math.min(pastFar, w - this.farShare * (w - z));
    }
    if (allOutside !== 0) return false;

    const depth = Math.max(nearest, pastNear, pastFar, LEAST_DEPTH * farthest),
      stretch = this.stretchOver(net, nearest > 0);
    if (!(stretch / depth > this.most)) return true;
    if (anyOutside !== 0 && farthest > DEPTH_RATIO * depth && splits < MOST_SPLITS) {
      this.visitQuarters(splits);
      return true;
    }
    this.most = stretch / depth;
    if (depth > this.nearestOfPatch)
      this.creep = Math.max(this.creep, Math.sqrt(this.dots.ww) / this.stretchAt(0, 0));
    return true;
  }

  private visitQuarters(splits: number): void {
    for (let i = 0; i < 2; i++) {
      halve(pieces[splits], Step.U, Step.V, i === 1, halves[splits]);
      for (let j = 0; j < 2; j++) {
        halve(halves[splits], Step.V, Step.U, j === 1, pieces[splits + 1]);
        this.visit(splits + 1);
      }
    }
  }

  /** Over the box that a piece covers in the picture. The stretch is convex, so it is largest at a corner. */
  private stretchOver(net: Float64Array, isInFront: boolean): number {
    // prettier-ignore
    let left = 1, right = -1, bottom = 1, top = -1;
    // Through the eye's plane it may cover anything, which the box as it starts already spans.
    for (let at = 0; isInFront && at < 64; at += 4) {
      const overW = 1 / net[at + 3];
      left = Math.min(left, net[at] * overW);
      right = Math.max(right, net[at] * overW);
      bottom = Math.min(bottom, net[at + 1] * overW);
      top = Math.max(top, net[at + 1] * overW);
    }
    [left, right] = [Math.max(left, -1), Math.min(right, 1)];
    [bottom, top] = [Math.max(bottom, -1), Math.min(top, 1)];
    return Math.max(
      this.stretchAt(left, bottom),
      this.stretchAt(right, bottom),
      this.stretchAt(left, top),
      this.stretchAt(right, top),
    );
  }

  /** The most pixels for a unit of length at w = 1: the larger singular value of the two rows. */
  private stretchAt(x: number, y: number): number {
    const { halfWidth, halfHeight } = this,
      { xx, xy, xw, yy, yw, ww } = this.dots;
    const a = halfWidth * halfWidth * (xx - 2 * x * xw + x * x * ww),
      b = halfWidth * halfHeight * (xy - x * yw - y * xw + x * y * ww),
      c = halfHeight * halfHeight * (yy - 2 * y * yw + y * y * ww);
    return Math.sqrt(0.5 * (a + c) + Math.sqrt(0.25 * (a - c) ** 2 + b * b));
  }
}

/** A bit for each plane that a point is outside. Clip depth −1..1 holds 0..1, so this serves both. */
function outcode(x: number, y: number, z: number, w: number): number {
  const sides = +(x < -w) | (+(x > w) << 1) | (+(y < -w) << 2) | (+(y > w) << 3);
  return sides | (+(z < -w) << 4) | (+(z > w + FAR_SLACK * w) << 5) | (+(w <= 0) << 6);
}

/** One half of a net, by de Casteljau. The second half comes out reversed, which changes no bound. */
function halve(
  from: Float64Array,
  along: Step,
  across: Step,
  isSecond: boolean,
  to: Float64Array,
): void {
  const start = isSecond ? 3 * along : 0,
    step = isSecond ? -along : along;
  for (let curve = 0; curve < 4 * across; curve += across) {
    for (let k = curve; k < curve + 4; k++) {
      // prettier-ignore
      const a = from[k + start], b = from[k + start + step], c = from[k + start + 2 * step], d = from[k + start + 3 * step];
      to[k] = a;
      to[k + along] = (a + b) / 2;
      to[k + 2 * along] = (a + 2 * b + c) / 4;
      to[k + 3 * along] = (a + 3 * (b + c) + d) / 8;
    }
  }
}

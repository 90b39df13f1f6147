// The two derivatives of a Bézier patch, and its normal where their cross product vanishes.
//
// Along the line from (u, v) to (½, ½), ∂p/∂u × ∂p/∂v is a polynomial in the distance t. As t falls
// to 0 its direction tends to that of its lowest coefficient that is not zero. "Zero" has to allow for
// the rounding of the control points, or a rotated copy of a patch would get its normals from noise,
// so every coefficient is computed beside a bound on that noise.

import { storeUnit } from '../unit.js';

/** Two f32 roundings of a coordinate, relative to its size. */
const ROUNDING: number = 2 ** -22;

/** A patch far from the origin is mostly noise. Past this share of its size, its shape is believed. */
const MOST_NOISE: number = 1e-3;

export class PatchTangents {
  /** The control nets of the derivatives, u fastest, scaled so that the largest coordinate is ±1. */
  readonly netU: Float64Array;
  readonly netV: Float64Array;
  /** A cross product that is shorter than this may be noise, and needs {@link limitNormal}. */
  weakest: number = 0;

  private readonly noise: Float64Array = new Float64Array(3);
  private readonly basisU: BasisSeries;
  private readonly basisV: BasisSeries;
  /** For each power of t, a derivative's x y z and the noise in each. */
  private readonly seriesU: Float64Array;
  private readonly seriesV: Float64Array;
  private readonly normal: Float64Array = new Float64Array(3);

  constructor(
    private readonly degreeU: number,
    private readonly degreeV: number,
  ) {
    this.netU = new Float64Array(3 * degreeU * (degreeV + 1));
    this.netV = new Float64Array(3 * (degreeU + 1) * degreeV);
    this.basisU = new BasisSeries(degreeU);
    this.basisV = new BasisSeries(degreeV);
    this.seriesU = new Float64Array(6 * (degreeU + degreeV));
    this.seriesV = new Float64Array(6 * (degreeU + degreeV));
  }

  /** Takes the patch that starts at `points[at]`. */
  load(points: Float32Array | Float64Array, at: number): void {
    const { netU, netV, noise } = this;
    const rowLength = 3 * (this.degreeU + 1);
    let size = 0;
    for (let k = 0, p = at; k < netU.length; p += 3) {
      for (const end = k + rowLength - 3; k < end; k++, p++) {
        netU[k] = points[p + 3] - points[p];
        if (Math.abs(netU[k]) > size) size = Math.abs(netU[k]);
      }
    }
    for (let k = 0; k < netV.length; k++) {
      netV[k] = points[at + k + rowLength] - points[at + k];
      if (Math.abs(netV[k]) > size) size = Math.abs(netV[k]);
    }
    const scale = size === 0 ? 0 : 1 / size;
    for (let k = 0; k < netU.length; k++) netU[k] *= scale;
    for (let k = 0; k < netV.length; k++) netV[k] *= scale;

    for (let axis = 0; axis < 3; axis++) {
      let reach = 0;
      for (let k = axis; k < netV.length + rowLength; k += 3) {
        if (Math.abs(points[at + k]) > reach) reach = Math.abs(points[at + k]);
      }
      noise[axis] = Math.min(ROUNDING * reach * scale, MOST_NOISE);
    }
    this.weakest = 8 * Math.max(noise[0], noise[1], noise[2], ROUNDING);
  }

  /** The unit normal at (u, v), its limit, or zeros. The array is valid until the next call. */
  limitNormal(u: number, v: number): Float64Array {
    const { degreeU, degreeV, seriesU: du, seriesV: dv } = this;
    const degree = degreeU + degreeV - 1;
    for (let order = 0; order <= 2 * degree; order++) {
      if (order <= degree) {
        this.basisU.expand(u, order);
        this.basisV.expand(v, order);
        this.expand(this.netU, degreeU - 1, degreeV, order, du);
        this.expand(this.netV, degreeU, degreeV - 1, order, dv);
      }
      let isSignal = false;
      for (let axis = 0; axis < 3; axis++) {
        const p = (axis + 1) % 3,
          q = (axis + 2) % 3;
        let value = 0,
          noise = 0;
        for (let k = Math.max(0, order - degree); k <= Math.min(order, degree); k++) {
          const a = 6 * k,
            b = 6 * (order - k);
          value += du[a + p] * dv[b + q] - du[a + q] * dv[b + p];
          noise += du[a + 3 + p] * Math.abs(dv[b + q]) + du[a + 3 + q] * Math.abs(dv[b + p]);
          noise += dv[b + 3 + p] * Math.abs(du[a + q]) + dv[b + 3 + q] * Math.abs(du[a + p]);
        }
        this.normal[axis] = value;
        if (!(Math.abs(value) <= noise)) isSignal = true;
      }
      if (isSignal) {
        storeUnit(this.normal, 0, this.normal[0], this.normal[1], this.normal[2]);
        return this.normal;
      }
    }
    return this.normal.fill(0);
  }

  /** The coefficient of t^order in one derivative. A difference that is exactly zero has no noise. */
  private expand(
    net: Float64Array,
    degreeU: number,
    degreeV: number,
    order: number,
    series: Float64Array,
  ): void {
    const { basisU, basisV, noise } = this;
    series.fill(0, 6 * order, 6 * order + 6);
    for (let j = 0, k = 0; j <= degreeV; j++) {
      for (let i = 0; i <= degreeU; i++, k += 3) {
        let weight = 0;
        for (let power = Math.max(0, order - degreeV); power <= Math.min(order, degreeU); power++) {
          weight += basisU.at(power, degreeU, i) * basisV.at(order - power, degreeV, j);
        }
        for (let axis = 0; weight !== 0 && axis < 3; axis++) {
          if (net[k + axis] === 0) continue;
          series[6 * order + axis] += weight * net[k + axis];
          series[6 * order + 3 + axis] += Math.abs(weight) * noise[axis];
        }
      }
    }
  }
}

/** The Bernstein polynomials of every degree up to one, at u + t·(½ − u), as power series in t. */
class BasisSeries {
  private readonly side: number;
  private readonly table: Float64Array;

  constructor(degree: number) {
    this.side = degree + 1;
    this.table = new Float64Array(this.side ** 3);
  }

  /** The coefficient of t^power in the i-th polynomial of this degree. */
  at(power: number, degree: number, i: number): number {
    return this.table[(power * this.side + degree) * this.side + i];
  }

  /** Computes one power, by de Casteljau's recurrence, from the power below it. */
  expand(u: number, power: number): void {
    const { side, table } = this;
    if (power >= side) return;
    table[power * side * side] = power === 0 ? 1 : 0;
    for (let degree = 1; degree < side; degree++) {
      let carried = 0;
      for (let i = 0; i <= degree; i++) {
        const same = this.at(power, degree - 1, i);
        const lower = power === 0 ? 0 : (0.5 - u) * this.at(power - 1, degree - 1, i);
        table[(power * side + degree) * side + i] = carried + (1 - u) * same - lower;
        carried = u * same + lower;
      }
    }
  }
}

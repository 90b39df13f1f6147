import type { Geometry } from './scene.js';
import { Vector } from './vector.js';

/** How far a ray starts from its surface, as a share of the largest coordinate: far more than f32's rounding. */
const CLEARANCE: number = 4e-6;

/** One triangle of the scene at a time, and a point on it. */
export class Triangle {
  /** Unit, and out of its front. */
  readonly normal: Vector = new Vector();
  readonly point: Vector = new Vector();
  area: number = 0.5;
  clearance: number = 0.5;
  /** The number of the part that it belongs to. */
  part: number = 0;
  private first: number = 0;
  private readonly weights: Float64Array = new Float64Array(3);
  private readonly a: Vector = new Vector();
  private readonly b: Vector = new Vector();

  constructor(private readonly geometry: Geometry) {}

  /** `v` and `w` are the weights of vertices 1 and 2. */
  moveTo(triangle: number, v: number, w: number): this {
    const { a, b, normal, weights } = this,
      { positions, indices } = this.geometry,
      first = (this.first = 3 * triangle);
    this.part = this.geometry.parts[triangle];
    weights[0] = 1 - v - w;
    weights[1] = v;
    weights[2] = w;
    a.load(positions, indices[first]);
    normal.load(positions, indices[first + 1]).addScaled(a, -1);
    b.load(positions, indices[first + 2]).addScaled(a, -1);
    this.point.copy(a).addScaled(normal, v).addScaled(b, w);
    this.clearance = CLEARANCE * Math.sqrt(a.dot(a) + normal.dot(normal) + b.dot(b));
    this.area = normal.cross(b).normalize() / 2;
    return this;
  }

  /** A value that each vertex has, at the point. */
  blend(array: Float32Array, into: Vector): Vector {
    into.set(0, 0, 0);
    for (let k = 0; k < 3; k++)
      into.addScaled(this.a.load(array, this.geometry.indices[this.first + k]), this.weights[k]);
    return into;
  }

  /** The same for one number, at `offset` among the `stride` that each vertex has. */
  blendOne(array: Float32Array, stride: number, offset: number): number {
    let sum = 0;
    for (let k = 0; k < 3; k++)
      sum += this.weights[k] * array[stride * this.geometry.indices[this.first + k] + offset];
    return sum;
  }

  /**
   * Moves `point` out to about where the smooth surface would be, on the side that `facing` is, so that
   * a coarse mesh does not shade itself in steps (Hanika 2021).
   */
  lift(point: Vector, facing: Vector): void {
    const { a, b, weights } = this,
      { positions, normals, indices } = this.geometry;
    for (let k = 0; k < 3; k++) {
      const vertex = indices[this.first + k],
        side = b.load(normals, vertex).dot(facing) < 0 ? -1 : 1;
      const depth = side * a.load(positions, vertex).addScaled(this.point, -1).dot(b);
      if (depth > 0) point.addScaled(b, side * weights[k] * depth);
    }
  }
}

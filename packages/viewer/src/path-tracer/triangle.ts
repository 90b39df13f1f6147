import type { Geometry } from './scene.js';
import { Vector } from './vector.js';

/** How far a ray starts from its surface, as a share of the largest coordinate: far more than f32's rounding. */
const CLEARANCE: number = 4e-6;

/**
 * One triangle of the scene at a time, and a point on it. It is written in plain numbers, since it runs for
 * every ray, and the engine inlines only so many calls of `Vector` in one function.
 */
export class Triangle {
  /** Unit, and out of its front. */
  readonly normal: Vector = new Vector();
  readonly point: Vector = new Vector();
  area: number = 0.5;
  clearance: number = 0.5;
  /** The number of the part that it belongs to. */
  part: number = 0;
  private readonly vertices: Int32Array = new Int32Array(3);
  private readonly weights: Float64Array = new Float64Array(3);

  constructor(private readonly geometry: Geometry) {}

  /** `v` and `w` are the weights of vertices 1 and 2. */
  moveTo(triangle: number, v: number, w: number): this {
    this.weights[1] = v;
    this.weights[2] = w;
    return this.load(triangle);
  }

  /** A value that each vertex has, at the point. */
  blend(array: Float32Array, into: Vector): Vector {
    const { vertices, weights } = this,
      a = 3 * vertices[0],
      b = 3 * vertices[1],
      c = 3 * vertices[2];
    into.x = weights[0] * array[a] + weights[1] * array[b] + weights[2] * array[c];
    into.y = weights[0] * array[a + 1] + weights[1] * array[b + 1] + weights[2] * array[c + 1];
    into.z = weights[0] * array[a + 2] + weights[1] * array[b + 2] + weights[2] * array[c + 2];
    return into;
  }

  /** The same for one number, at `offset` among the `stride` that each vertex has. */
  blendOne(array: Float32Array, stride: number, offset: number): number {
    let sum = 0;
    for (let k = 0; k < 3; k++) sum += this.weights[k] * array[stride * this.vertices[k] + offset];
    return sum;
  }

  /**
   * Moves `lifted` out to about where the smooth surface would be, on the side that `facing` is, so that
   * a coarse mesh does not shade itself in steps (Hanika 2021).
   */
  lift(lifted: Vector, facing: Vector): void {
    const { point, vertices, weights } = this,
      { positions, normals } = this.geometry;
    for (let k = 0; k < 3; k++) {
      const at = 3 * vertices[k],
        x = normals[at],
        y = normals[at + 1],
        z = normals[at + 2],
        height =
          x * (positions[at] - point.x) +
          y * (positions[at + 1] - point.y) +
          z * (positions[at + 2] - point.z);
      if (!(height * (x * facing.x + y * facing.y + z * facing.z) > 0)) continue;
      const step = weights[k] * height;
      lifted.x += step * x;
      lifted.y += step * y;
      lifted.z += step * z;
    }
  }

  /** Apart from {@link moveTo}, which is then small enough to be inlined, so that its fractions are not boxed. */
  private load(triangle: number): this {
    const { vertices, weights, normal, point } = this,
      { positions, indices, parts } = this.geometry;
    const a = 3 * (vertices[0] = indices[3 * triangle]),
      b = 3 * (vertices[1] = indices[3 * triangle + 1]),
      c = 3 * (vertices[2] = indices[3 * triangle + 2]),
      v = weights[1],
      w = weights[2];
    weights[0] = 1 - v - w;
    this.part = parts[triangle];
    const x = positions[a],
      y = positions[a + 1],
      z = positions[a + 2];
    const bx = positions[b] - x,
      by = positions[b + 1] - y,
      bz = positions[b + 2] - z;
    const cx = positions[c] - x,
      cy = positions[c + 1] - y,
      cz = positions[c + 2] - z;
    point.set(x + v * bx + w * cx, y + v * by + w * cy, z + v * bz + w * cz);
    this.clearance =
      CLEARANCE *
      Math.sqrt(x * x + y * y + z * z + bx * bx + by * by + bz * bz + cx * cx + cy * cy + cz * cz);
    this.area = normal.set(by * cz - bz * cy, bz * cx - bx * cz, bx * cy - by * cx).normalize() / 2;
    return this;
  }
}

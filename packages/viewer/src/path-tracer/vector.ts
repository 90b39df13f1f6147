/** A reusable x y z or r g b in doubles. The core's `vec3` takes any array, and that is too slow for the inner loop. */
export class Vector {
  // Fractions from the start, so that the engine never changes how it stores the fields.
  x: number = 0.5;
  y: number = 0.5;
  z: number = 0.5;

  set(x: number, y: number, z: number): this {
    this.x = x;
    this.y = y;
    this.z = z;
    return this;
  }

  copy(a: Vector): this {
    return this.set(a.x, a.y, a.z);
  }

  load(array: Float32Array, index: number): this {
    return this.set(array[3 * index], array[3 * index + 1], array[3 * index + 2]);
  }

  store(array: Float32Array, index: number): void {
    array[3 * index] = this.x;
    array[3 * index + 1] = this.y;
    array[3 * index + 2] = this.z;
  }

  /** Adds it to the three floats from `at` on. */
  addTo(array: Float32Array, at: number): void {
    array[at] += this.x;
    array[at + 1] += this.y;
    array[at + 2] += this.z;
  }

  addScaled(a: Vector, k: number): this {
    return this.set(this.x + k * a.x, this.y + k * a.y, this.z + k * a.z);
  }

  scale(k: number): this {
    return this.set(k * this.x, k * this.y, k * this.z);
  }

  multiply(a: Vector): this {
    return this.set(this.x * a.x, this.y * a.y, this.z * a.z);
  }

  /** As a point, by a 4×4 matrix, with the divide by w. */
  project(m: Float64Array): this {
    const { x, y, z } = this,
      k = 1 / (m[3] * x + m[7] * y + m[11] * z + m[15]);
    return this.set(
      k * (m[0] * x + m[4] * y + m[8] * z + m[12]),
      k * (m[1] * x + m[5] * y + m[9] * z + m[13]),
      k * (m[2] * x + m[6] * y + m[10] * z + m[14]),
    );
  }

  dot(a: Vector): number {
    return this.x * a.x + this.y * a.y + this.z * a.z;
  }

  /** Returns the length that it had. Zero stays zero. */
  normalize(): number {
    const length = Math.sqrt(this.dot(this));
    if (length > 0) this.scale(1 / length);
    return length;
  }

  largest(): number {
    return Math.max(this.x, this.y, this.z);
  }

  /** Becomes the unit vector at this cosine from the unit `axis`, and this share of a turn around it. */
  around({ x, y, z }: Vector, cosine: number, turn: number): this {
    const sine = Math.sqrt(Math.max(1 - cosine * cosine, 0));
    const across = Math.cos(2 * Math.PI * turn),
      s = sine * across,
      t = (turn < 0.5 ? sine : -sine) * Math.sqrt(1 - across * across);
    // A frame with no special case, after Duff and others (2017).
    const sign = z < 0 ? -1 : 1,
      a = -1 / (sign + z),
      b = x * y * a;
    return this.set(
      s * (1 + sign * x * x * a) + t * b + cosine * x,
      s * sign * b + t * (sign + y * y * a) + cosine * y,
      cosine * z - s * sign * x - t * y,
    );
  }
}

export const vectorOf = ([x, y, z]: readonly number[]): Vector => new Vector().set(x, y, z);

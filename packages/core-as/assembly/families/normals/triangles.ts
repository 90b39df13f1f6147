// What the two normal kernels share: a check of the indices, and the edges of four triangles at a time.

import { Lanes, ONE } from '../../simd/lanes';
import { Transpose } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

/** f32 is not trusted where the tangent of the first angle is below this: 2⁻⁶. */
const THIN: usize = memory.data<f32>([0.015625]);
/** Nor where the cross product is shorter than 2⁻⁵⁰, since its square would lose digits. */
const SHORTEST: usize = memory.data<f32>([8.8817842e-16]);
const INFINITY: usize = memory.data<f32>([Infinity]);

/** The indices of a last group of fewer than four triangles, padded with zeros. */
const LAST_GROUP: usize = memory.data(48, 16);

/** Four triangles, one in each lane. e and f are the edges from the first corner. */
@unmanaged
export class Triangles {
  /** All bits set where f32 is enough. Another triangle must be measured again in doubles. */
  isTrusted!: v128;
  /** The unit normal. */
  x!: v128;
  y!: v128;
  z!: v128;
  /** |e × f| and e · f. */
  sine!: v128;
  cosine!: v128;
  ee!: v128;
  ff!: v128;

  /** The group at `indices`, or a padded copy if it would pass `end`. */
  @inline static group(indices: usize, end: usize): usize {
    if (indices + 48 <= end) return indices;
    for (let i: usize = 0; i < 48; i += 4)
      store<u32>(LAST_GROUP + i, indices + i < end ? load<u32>(indices + i) : 0);
    return LAST_GROUP;
  }

  @inline static edge(positions: usize, triangle: usize, corner: usize): v128 {
    return f32x4.sub(
      Xyz.load(positions, load<u32>(triangle + 4 * corner)),
      Xyz.load(positions, load<u32>(triangle)),
    );
  }

  @inline load(positions: usize, group: usize, withLengths: bool): void {
    const e0 = Triangles.edge(positions, group, 1),
      e1 = Triangles.edge(positions, group + 12, 1),
      e2 = Triangles.edge(positions, group + 24, 1),
      e3 = Triangles.edge(positions, group + 36, 1);
    const ex = Transpose.x(e0, e1, e2, e3),
      ey = Transpose.y(e0, e1, e2, e3),
      ez = Transpose.z(e0, e1, e2, e3);
    const f0 = Triangles.edge(positions, group, 2),
      f1 = Triangles.edge(positions, group + 12, 2),
      f2 = Triangles.edge(positions, group + 24, 2),
      f3 = Triangles.edge(positions, group + 36, 2);
    const fx = Transpose.x(f0, f1, f2, f3),
      fy = Transpose.y(f0, f1, f2, f3),
      fz = Transpose.z(f0, f1, f2, f3);

    const x = Lanes.minor(ey, fz, ez, fy),
      y = Lanes.minor(ez, fx, ex, fz),
      z = Lanes.minor(ex, fy, ey, fx);
    const cosine = Lanes.dot(ex, ey, ez, fx, fy, fz);
    const sine = f32x4.sqrt(Lanes.dot(x, y, z, x, y, z));
    let largest = sine;
    if (withLengths) {
      const ee = (this.ee = Lanes.dot(ex, ey, ez, ex, ey, ez)),
        ff = (this.ff = Lanes.dot(fx, fy, fz, fx, fy, fz));
      largest = f32x4.add(sine, f32x4.add(ee, ff));
    }
    const least = Lanes.mulAdd(Lanes.abs(cosine), Lanes.splat(THIN), Lanes.splat(SHORTEST));
    this.isTrusted = v128.and(f32x4.gt(sine, least), f32x4.lt(largest, Lanes.splat(INFINITY)));
    const k = f32x4.div(Lanes.splat(ONE), sine);
    this.x = f32x4.mul(x, k);
    this.y = f32x4.mul(y, k);
    this.z = f32x4.mul(z, k);
    this.sine = sine;
    this.cosine = cosine;
  }
}

export function areIndicesInRange(indices: usize, end: usize, vertexCount: u32): bool {
  if (indices == end) return true;
  let a = Lanes.zero(),
    b = a,
    c = a;
  for (; indices < end; indices += 48) {
    const group = Triangles.group(indices, end);
    a = i32x4.max_u(a, v128.load(group));
    b = i32x4.max_u(b, v128.load(group, 16));
    c = i32x4.max_u(c, v128.load(group, 32));
  }
  return i32x4.all_true(i32x4.lt_u(i32x4.max_u(i32x4.max_u(a, b), c), i32x4.splat(vertexCount)));
}

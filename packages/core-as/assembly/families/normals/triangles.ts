// What the two normal kernels share: a check of the indices, and the edges of four triangles at a time.

import { Lanes } from '../../simd/lanes';
import { Transpose } from '../../simd/packed';
import { Xyz } from '../../simd/xyz';

/** A triangle has no area if the tangent of its first angle is this small, 2⁻²¹: f32 cannot tell more. */
const FLATTEST: usize = memory.data<f32>([4.76837158e-7]);

/** The indices of a last group of fewer than four triangles, padded with zeros. */
const LAST_GROUP: usize = memory.data(48, 16);

/** Four triangles, one in each lane. e and f are the edges from the first corner. */
@unmanaged
export class Triangles {
  /** The unit normal, or zeros. */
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

  @inline load(positions: usize, group: usize, scale: v128, withLengths: bool): void {
    const e0 = Triangles.edge(positions, group, 1),
      e1 = Triangles.edge(positions, group + 12, 1),
      e2 = Triangles.edge(positions, group + 24, 1),
      e3 = Triangles.edge(positions, group + 36, 1);
    const ex = f32x4.mul(Transpose.x(e0, e1, e2, e3), scale),
      ey = f32x4.mul(Transpose.y(e0, e1, e2, e3), scale),
      ez = f32x4.mul(Transpose.z(e0, e1, e2, e3), scale);
    const f0 = Triangles.edge(positions, group, 2),
      f1 = Triangles.edge(positions, group + 12, 2),
      f2 = Triangles.edge(positions, group + 24, 2),
      f3 = Triangles.edge(positions, group + 36, 2);
    const fx = f32x4.mul(Transpose.x(f0, f1, f2, f3), scale),
      fy = f32x4.mul(Transpose.y(f0, f1, f2, f3), scale),
      fz = f32x4.mul(Transpose.z(f0, f1, f2, f3), scale);

    const x = Lanes.minor(ey, fz, ez, fy),
      y = Lanes.minor(ez, fx, ex, fz),
      z = Lanes.minor(ex, fy, ey, fx);
    const cosine = Lanes.dot(ex, ey, ez, fx, fy, fz);
    if (withLengths) {
      this.ee = Lanes.dot(ex, ey, ez, ex, ey, ez);
      this.ff = Lanes.dot(fx, fy, fz, fx, fy, fz);
    }
    const sine = Lanes.norm(x, y, z);
    const isFlat = f32x4.le(sine, f32x4.mul(Lanes.abs(cosine), Lanes.splat(FLATTEST)));
    const k = v128.andnot(Lanes.reciprocal(sine), isFlat);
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

/** A power of two for edges that keeps their cross products within f32. It is 1 for any usual mesh. */
export function edgeScale(positions: usize, vertexCount: usize): v128 {
  const end = positions + 12 * vertexCount;
  // Exponent fields, plus one: that of NaN and infinity wraps to the lowest integer, and drops out.
  const mask = i32x4.splat(0x7f800000),
    one = i32x4.splat(0x00800000);
  let a = one,
    b = one;
  for (; positions + 32 <= end; positions += 32) {
    a = i32x4.max_s(a, i32x4.add(v128.and(v128.load(positions), mask), one));
    b = i32x4.max_s(b, i32x4.add(v128.and(v128.load(positions, 16), mask), one));
  }
  for (; positions < end; positions += 4)
    a = i32x4.max_s(a, i32x4.add(v128.and(Lanes.splat(positions), mask), one));
  a = i32x4.max_s(a, b);
  a = i32x4.max_s(a, i32x4.shuffle(a, a, 2, 3, 0, 1));
  const exponent = (max(i32x4.extract_lane(a, 0), i32x4.extract_lane(a, 1)) >> 23) - 128;
  const shift = exponent < -8 ? -exponent : min(0, 55 - exponent);
  return i32x4.splat((127 + shift) << 23);
}

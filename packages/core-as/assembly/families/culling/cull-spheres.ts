// A sphere is outside a plane when n·centre + offset < −radius.

import { Lanes } from '../../simd/lanes';
import { Transpose } from '../../simd/packed';

/** The 24 numbers of the planes, each in all four lanes. */
const PLANES: usize = memory.data(24 * 16, 16);

class Plane {
  @inline static excludes(plane: usize, x: v128, y: v128, z: v128, limit: v128): v128 {
    const at = PLANES + 64 * plane;
    const distance = Lanes.affine(
      v128.load(at),
      v128.load(at, 16),
      v128.load(at, 32),
      v128.load(at, 48),
      x,
      y,
      z,
    );
    return f32x4.lt(distance, limit);
  }
}

// prettier-ignore
export function cullSpheres(planes: usize, spheres: usize, out: usize, count: usize): void {
  for (let i: usize = 0; i < 24; i++) v128.store(PLANES + 16 * i, Lanes.splat(planes, i));
  for (const end = out + count; out < end; spheres += 64, out += 4) {
    const a = v128.load(spheres), b = v128.load(spheres, 16), c = v128.load(spheres, 32), d = v128.load(spheres, 48);
    const x = Transpose.x(a, b, c, d), y = Transpose.y(a, b, c, d), z = Transpose.z(a, b, c, d);
    const limit = f32x4.sub(Lanes.zero(), Transpose.w(a, b, c, d));
    let outside = v128.or(Plane.excludes(0, x, y, z, limit), Plane.excludes(1, x, y, z, limit));
    outside = v128.or(outside, v128.or(Plane.excludes(2, x, y, z, limit), Plane.excludes(3, x, y, z, limit)));
    outside = v128.or(outside, v128.or(Plane.excludes(4, x, y, z, limit), Plane.excludes(5, x, y, z, limit)));

    // The product copies bit k of the mask to the bottom of byte k.
    let bytes = ((i32x4.bitmask(outside) ^ 15) * 0x00204081) & 0x01010101;
    if (out + 4 <= end) store<u32>(out, bytes);
    else for (let at = out; at < end; at++, bytes >>= 8) store<u8>(at, bytes);
  }
}

// A sphere is outside a plane when n·centre + offset < −radius.

import { Lanes } from '../../simd/lanes';
import { Quadruples } from '../../simd/packed';

const PLANE_FLOATS: usize = 6 * 4;
/** Each number of the planes, in all four lanes. */
const PLANES: usize = memory.data(i32(16 * PLANE_FLOATS), 16);

/** Multiplied by this, bit k of a four-bit mask lands at the bottom of byte k. */
const BITS_TO_BYTES: i32 = 0x00204081;

class Planes {
  /** Left and right, bottom and top, or near and far. */
  @inline static pairExcludes(pair: usize, x: v128, y: v128, z: v128, limit: v128): v128 {
    return v128.or(
      f32x4.lt(Planes.distance(2 * pair, x, y, z), limit),
      f32x4.lt(Planes.distance(2 * pair + 1, x, y, z), limit),
    );
  }

  @inline private static distance(plane: usize, x: v128, y: v128, z: v128): v128 {
    const at = PLANES + 64 * plane;
    const offset = v128.load(at, 48);
    return Lanes.affine(v128.load(at), v128.load(at, 16), v128.load(at, 32), offset, x, y, z);
  }
}

export function cullSpheres(planes: usize, spheres: usize, out: usize, count: usize): void {
  for (let i: usize = 0; i < PLANE_FLOATS; i++) v128.store(PLANES + 16 * i, Lanes.splat(planes, i));
  for (const end = out + count; out < end; spheres += 64, out += 4) {
    const x = Quadruples.x(spheres),
      y = Quadruples.y(spheres),
      z = Quadruples.z(spheres);
    const limit = f32x4.sub(Lanes.zero(), Quadruples.w(spheres));
    let outside = Planes.pairExcludes(0, x, y, z, limit);
    outside = v128.or(outside, Planes.pairExcludes(1, x, y, z, limit));
    outside = v128.or(outside, Planes.pairExcludes(2, x, y, z, limit));

    let bytes = ((i32x4.bitmask(outside) ^ 0b1111) * BITS_TO_BYTES) & 0x01010101;
    if (out + 4 <= end) store<u32>(out, bytes);
    else for (let at = out; at < end; at++, bytes >>= 8) store<u8>(at, bytes);
  }
}

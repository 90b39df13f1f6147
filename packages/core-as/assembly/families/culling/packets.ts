// A sphere is outside a plane when n·centre + offset < −radius.
//
// A block of spheres meets two planes at a time. Six would not fit in x86's registers, and V8 would
// then copy each of their numbers to the stack at every step.

import { Lanes } from '../../simd/lanes';

/** Four spheres, one in each lane. */
export const enum Packet {
  X = 0,
  Y = 16,
  Z = 32,
  /** −radius */
  Limit = 48,
  /** The least of the limit and the distances to the planes so far. */
  Least = 64,
  Bytes = 80,
}

export const BLOCK_SPHERES: usize = 128;
export const PACKETS: usize = memory.data((i32(BLOCK_SPHERES) / 4) * Packet.Bytes, 16);
const PAIR_BYTES: usize = 32;

export class Packets {
  /** Where the packets of this many spheres end. */
  @inline static end(count: usize): usize {
    return PACKETS + ((count + 3) >> 2) * Packet.Bytes;
  }

  @inline static store(packet: usize, x: v128, y: v128, z: v128, radius: v128): void {
    const limit = f32x4.sub(Lanes.zero(), radius);
    v128.store(packet, x, Packet.X);
    v128.store(packet, y, Packet.Y);
    v128.store(packet, z, Packet.Z);
    v128.store(packet, limit, Packet.Limit);
    v128.store(packet, limit, Packet.Least);
  }

  /** Once it has met the frustum. */
  @inline static isOutside(packet: usize): v128 {
    return f32x4.lt(v128.load(packet, Packet.Least), v128.load(packet, Packet.Limit));
  }
}

export function meetFrustum(planes: usize, end: usize): void {
  for (let pair: usize = 0; pair < 3; pair++) meetPlanes(planes + PAIR_BYTES * pair, end);
}

/** Left and right, bottom and top, or near and far. */
function meetPlanes(pair: usize, end: usize): void {
  // prettier-ignore
  const ax = Lanes.splat(pair, 0), ay = Lanes.splat(pair, 1), az = Lanes.splat(pair, 2), aw = Lanes.splat(pair, 3),
    bx = Lanes.splat(pair, 4), by = Lanes.splat(pair, 5), bz = Lanes.splat(pair, 6), bw = Lanes.splat(pair, 7);
  for (let packet = PACKETS; packet < end; packet += Packet.Bytes) {
    const x = v128.load(packet, Packet.X),
      y = v128.load(packet, Packet.Y),
      z = v128.load(packet, Packet.Z);
    // `pmin` passes over a NaN in its second argument, so such a distance culls nothing.
    const least = f32x4.pmin(
      v128.load(packet, Packet.Least),
      Lanes.affine(ax, ay, az, aw, x, y, z),
    );
    v128.store(packet, f32x4.pmin(least, Lanes.affine(bx, by, bz, bw, x, y, z)), Packet.Least);
  }
}

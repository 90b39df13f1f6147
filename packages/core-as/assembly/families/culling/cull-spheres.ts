// A sphere is outside a plane when n·centre + offset < −radius.
//
// A block of spheres meets two planes at a time. Six would not fit in x86's registers, and V8 would
// then copy each of their numbers to the stack at every step.

import { Lanes } from '../../simd/lanes';
import { Quadruples } from '../../simd/packed';

/** Four spheres, one in each lane. */
const enum Packet {
  X = 0,
  Y = 16,
  Z = 32,
  /** −radius */
  Limit = 48,
  /** The least of the limit and the distances to the planes so far. */
  Least = 64,
  Bytes = 80,
}

const BLOCK_SPHERES: usize = 128;
const PACKETS: usize = memory.data((i32(BLOCK_SPHERES) / 4) * Packet.Bytes, 16);
const PAIR_BYTES: usize = 32;

/** Multiplied by this, bit k of a four-bit mask lands at the bottom of byte k. */
const BITS_TO_BYTES: i32 = 0x00204081;

export function cullSpheres(planes: usize, spheres: usize, out: usize, count: usize): void {
  for (let first: usize = 0; first < count; first += BLOCK_SPHERES) {
    const size = min(BLOCK_SPHERES, count - first),
      end = PACKETS + ((size + 3) >> 2) * Packet.Bytes;
    loadPackets(spheres + 16 * first, end);
    for (let pair: usize = 0; pair < 3; pair++) meetPlanes(planes + PAIR_BYTES * pair, end);
    storeVerdicts(out + first, size);
  }
}

function loadPackets(spheres: usize, end: usize): void {
  for (let packet = PACKETS; packet < end; packet += Packet.Bytes, spheres += 64) {
    const x = Quadruples.x(spheres),
      y = Quadruples.y(spheres),
      z = Quadruples.z(spheres);
    const limit = f32x4.sub(Lanes.zero(), Quadruples.w(spheres));
    v128.store(packet, x, Packet.X);
    v128.store(packet, y, Packet.Y);
    v128.store(packet, z, Packet.Z);
    v128.store(packet, limit, Packet.Limit);
    v128.store(packet, limit, Packet.Least);
  }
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

class Verdicts {
  /** A byte for each sphere: 1 if it may be visible. */
  @inline static of(packet: usize): u32 {
    const outside = f32x4.lt(v128.load(packet, Packet.Least), v128.load(packet, Packet.Limit));
    return ((i32x4.bitmask(outside) ^ 0b1111) * BITS_TO_BYTES) & 0x01010101;
  }
}

function storeVerdicts(out: usize, count: usize): void {
  const end = out + count;
  let packet = PACKETS;
  for (; out + 4 <= end; out += 4, packet += Packet.Bytes) store<u32>(out, Verdicts.of(packet));
  if (out == end) return;
  for (let bytes = Verdicts.of(packet); out < end; out++, bytes >>= 8) store<u8>(out, bytes);
}

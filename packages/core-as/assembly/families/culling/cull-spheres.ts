import { Quadruples } from '../../simd/packed';
import { BLOCK_SPHERES, meetFrustum, Packet, Packets, PACKETS } from './packets';

/** Multiplied by this, bit k of a four-bit mask lands at the bottom of byte k. */
const BITS_TO_BYTES: i32 = 0x00204081;

export function cullSpheres(planes: usize, spheres: usize, out: usize, count: usize): void {
  for (let first: usize = 0; first < count; first += BLOCK_SPHERES) {
    const size = min(BLOCK_SPHERES, count - first),
      end = Packets.end(size);
    loadPackets(spheres + 16 * first, end);
    meetFrustum(planes, end);
    storeVerdicts(out + first, size);
  }
}

function loadPackets(spheres: usize, end: usize): void {
  for (let packet = PACKETS; packet < end; packet += Packet.Bytes, spheres += 64) {
    const x = Quadruples.x(spheres),
      y = Quadruples.y(spheres),
      z = Quadruples.z(spheres);
    Packets.store(packet, x, y, z, Quadruples.w(spheres));
  }
}

class Verdicts {
  /** A byte for each sphere: 1 if it may be visible. */
  @inline static of(packet: usize): u32 {
    return ((i32x4.bitmask(Packets.isOutside(packet)) ^ 0b1111) * BITS_TO_BYTES) & 0x01010101;
  }
}

function storeVerdicts(out: usize, count: usize): void {
  const end = out + count;
  let packet = PACKETS;
  for (; out + 4 <= end; out += 4, packet += Packet.Bytes) store<u32>(out, Verdicts.of(packet));
  if (out == end) return;
  for (let bytes = Verdicts.of(packet); out < end; out++, bytes >>= 8) store<u8>(out, bytes);
}

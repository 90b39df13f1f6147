// The inverse transpose of columns a, b, c is (b × c, c × a, a × b) / (a · b × c).

import { Lanes, ONE } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Transpose } from '../../simd/packed';
import { BLOCK_MATRICES, PACKET_BYTES, PACKETS, Packets, WITNESS } from './packets';

/** Each is an x, a y and a z. */
const enum Packet {
  /** Divided by the determinant, which so divides both products that it is in. */
  A = 0,
  B = 48,
  C = 96,
  FirstColumn = 144,
}

export function normalMatrices(m: usize, out: usize, count: usize): void {
  for (let first: usize = 0; first < count; first += BLOCK_MATRICES) {
    const size = min(BLOCK_MATRICES, count - first);
    findFirstColumns(m + 64 * first, Packets.end(size));
    storeMatrices(out + 36 * first, size);
    for (let i = Packets.nextDoubtful(0, size); i < size; i = Packets.nextDoubtful(i + 1, size))
      redoInDoubles(m + 64 * (first + i), out + 36 * (first + i));
  }
}

function findFirstColumns(m: usize, end: usize): void {
  for (let packet = PACKETS; packet < end; packet += PACKET_BYTES, m += 256) {
    // prettier-ignore
    const bx = Quadruples.x(m + 16, 64), cx = Quadruples.x(m + 32, 64),
      by = Quadruples.y(m + 16, 64), cy = Quadruples.y(m + 32, 64),
      bz = Quadruples.z(m + 16, 64), cz = Quadruples.z(m + 32, 64);
    Packets.storeXyz(packet + Packet.B, bx, by, bz);
    Packets.storeXyz(packet + Packet.C, cx, cy, cz);
    const x = Lanes.minor(by, cz, bz, cy),
      y = Lanes.minor(bz, cx, bx, cz),
      z = Lanes.minor(bx, cy, by, cx);
    const ax = Quadruples.x(m, 64),
      ay = Quadruples.y(m, 64),
      az = Quadruples.z(m, 64);
    const determinant = Lanes.dot(ax, ay, az, x, y, z),
      k = f32x4.div(Lanes.splat(ONE), determinant);
    const kx = f32x4.mul(k, ax),
      ky = f32x4.mul(k, ay),
      kz = f32x4.mul(k, az);
    Packets.storeXyz(packet + Packet.A, kx, ky, kz);
    Packets.storeXyz(
      packet + Packet.FirstColumn,
      f32x4.mul(k, x),
      f32x4.mul(k, y),
      f32x4.mul(k, z),
    );
    v128.store(packet, f32x4.add(determinant, Packets.sum(kx, ky, kz)), WITNESS);
  }
}

/** A matrix's nine numbers go as four, four and one. */
function storeMatrices(out: usize, count: usize): void {
  for (let first: usize = 0, packet = PACKETS; first < count; first += 4, packet += PACKET_BYTES) {
    const to = first + 4 <= count ? out + 36 * first : TAIL_BUFFER;
    const a = packet + Packet.A,
      b = packet + Packet.B,
      c = packet + Packet.C,
      column = packet + Packet.FirstColumn;
    // prettier-ignore
    const ax = v128.load(a), ay = v128.load(a, 16), az = v128.load(a, 32),
      cx = v128.load(c), cy = v128.load(c, 16), cz = v128.load(c, 32),
      n0 = v128.load(column), n1 = v128.load(column, 16), n2 = v128.load(column, 32);
    Transpose.store(to, 36, n0, n1, n2, Lanes.minor(cy, az, cz, ay));
    // prettier-ignore
    const bx = v128.load(b), by = v128.load(b, 16), bz = v128.load(b, 32),
      n4 = Lanes.minor(cz, ax, cx, az), n5 = Lanes.minor(cx, ay, cy, ax),
      n6 = Lanes.minor(ay, bz, az, by), n7 = Lanes.minor(az, bx, ax, bz), n8 = Lanes.minor(ax, by, ay, bx);
    Transpose.store(to + 16, 36, n4, n5, n6, n7);
    v128.store32_lane(to + 32, n8, 0);
    v128.store32_lane(to + 32, n8, 1, 36);
    v128.store32_lane(to + 32, n8, 2, 72);
    v128.store32_lane(to + 32, n8, 3, 108);
  }
  Tail.flush(out, 36, count);
}

function redoInDoubles(m: usize, out: usize): void {
  let det: f64 = 0;
  for (let row: usize = 0; row < 3; row++) det += Packets.entry(m, row) * cofactor(m, row, 0);
  for (let i: usize = 0; i < 9; i++) {
    store<f32>(out + 4 * i, det == 0 ? 0 : f32(cofactor(m, i % 3, i / 3) / det));
  }
}

function cofactor(m: usize, row: usize, column: usize): f64 {
  const p = m + 16 * ((column + 1) % 3),
    q = m + 16 * ((column + 2) % 3);
  const y = (row + 1) % 3,
    z = (row + 2) % 3;
  return Packets.entry(p, y) * Packets.entry(q, z) - Packets.entry(p, z) * Packets.entry(q, y);
}

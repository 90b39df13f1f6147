// The adjugate over the determinant, by Laplace expansion in the 2×2 minors of columns a, b and of
// columns c, d. A pair of columns, times the other pair's minors, gives two rows of the inverse.

import { Lanes, ONE } from '../../simd/lanes';
import { Quadruples, TAIL_BUFFER, Tail, Transpose } from '../../simd/packed';
import { BLOCK_MATRICES, PACKET_BYTES, PACKETS, Packets, WITNESS } from './packets';

/** Two columns, each as x y z w, and their minors. Two rows of the inverse then replace the columns. */
const enum Pair {
  First = 0,
  Second = 64,
  /** An even row is made of the second column, and an odd one of the first. */
  EvenRow = Second,
  OddRow = First,
  XY = 128,
  XZ = 144,
  XW = 160,
  YZ = 176,
  YW = 192,
  ZW = 208,
  Bytes = 224,
}

const enum Packet {
  AB = 0,
  CD = Pair.Bytes,
  InverseDeterminant = 2 * Pair.Bytes,
}

class Terms {
  /** a·b − c·d + e·f */
  @inline static even(a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128 {
    return Lanes.mulAdd(e, f, Lanes.minor(a, b, c, d));
  }

  /** −a·b + c·d − e·f */
  @inline static odd(a: v128, b: v128, c: v128, d: v128, e: v128, f: v128): v128 {
    return f32x4.sub(Lanes.minor(c, d, a, b), f32x4.mul(e, f));
  }
}

export function invertMatrices(m: usize, out: usize, count: usize): void {
  for (let first: usize = 0; first < count; first += BLOCK_MATRICES) {
    const size = min(BLOCK_MATRICES, count - first),
      end = Packets.end(size),
      block = m + 64 * first;
    loadPairs(block, Packet.AB, end);
    loadPairs(block + 32, Packet.CD, end);
    findDeterminants(end);
    findRows(Packet.AB, Packet.CD, end);
    findRows(Packet.CD, Packet.AB, end);
    for (let i = Packets.nextDoubtful(0, size); i < size; i = Packets.nextDoubtful(i + 1, size))
      redoInDoubles(block + 64 * i, Packets.lane(i));
    storeInverses(out + 64 * first, size);
  }
}

function loadPairs(columns: usize, field: usize, end: usize): void {
  for (let pair = PACKETS + field; pair < end; pair += PACKET_BYTES, columns += 256) {
    // prettier-ignore
    const ax = Quadruples.x(columns, 64), bx = Quadruples.x(columns + 16, 64),
      ay = Quadruples.y(columns, 64), by = Quadruples.y(columns + 16, 64),
      az = Quadruples.z(columns, 64), bz = Quadruples.z(columns + 16, 64),
      aw = Quadruples.w(columns, 64), bw = Quadruples.w(columns + 16, 64);
    Packets.storeColumn(pair + Pair.First, ax, ay, az, aw);
    Packets.storeColumn(pair + Pair.Second, bx, by, bz, bw);
    v128.store(pair, Lanes.minor(ax, by, ay, bx), Pair.XY);
    v128.store(pair, Lanes.minor(ax, bz, az, bx), Pair.XZ);
    v128.store(pair, Lanes.minor(ax, bw, aw, bx), Pair.XW);
    v128.store(pair, Lanes.minor(ay, bz, az, by), Pair.YZ);
    v128.store(pair, Lanes.minor(ay, bw, aw, by), Pair.YW);
    v128.store(pair, Lanes.minor(az, bw, aw, bz), Pair.ZW);
  }
}

function findDeterminants(end: usize): void {
  for (let packet = PACKETS; packet < end; packet += PACKET_BYTES) {
    const ab = packet + Packet.AB,
      cd = packet + Packet.CD;
    // prettier-ignore
    const determinant = f32x4.add(
      Terms.even(
        v128.load(ab, Pair.XY), v128.load(cd, Pair.ZW),
        v128.load(ab, Pair.XZ), v128.load(cd, Pair.YW),
        v128.load(ab, Pair.XW), v128.load(cd, Pair.YZ),
      ),
      Terms.even(
        v128.load(ab, Pair.YZ), v128.load(cd, Pair.XW),
        v128.load(ab, Pair.YW), v128.load(cd, Pair.XZ),
        v128.load(ab, Pair.ZW), v128.load(cd, Pair.XY),
      ),
    );
    v128.store(packet, f32x4.div(Lanes.splat(ONE), determinant), Packet.InverseDeterminant);
    v128.store(packet, determinant, WITNESS);
  }
}

/** Rows 0 and 1 replace columns b and a, and rows 2 and 3 replace d and c. */
function findRows(field: usize, otherField: usize, end: usize): void {
  for (let packet = PACKETS; packet < end; packet += PACKET_BYTES) {
    const k = v128.load(packet, Packet.InverseDeterminant),
      other = packet + otherField;
    // prettier-ignore
    const xy = f32x4.mul(k, v128.load(other, Pair.XY)), zw = f32x4.mul(k, v128.load(other, Pair.ZW)),
      xz = f32x4.mul(k, v128.load(other, Pair.XZ)), yw = f32x4.mul(k, v128.load(other, Pair.YW)),
      xw = f32x4.mul(k, v128.load(other, Pair.XW)), yz = f32x4.mul(k, v128.load(other, Pair.YZ));
    const sum = f32x4.add(Packets.sum(xy, xz, xw), Packets.sum(yz, yw, zw));
    v128.store(packet, f32x4.add(v128.load(packet, WITNESS), sum), WITNESS);

    const b = packet + field + Pair.Second;
    const bx = v128.load(b),
      by = v128.load(b, 16),
      bz = v128.load(b, 32),
      bw = v128.load(b, 48);
    v128.store(b, Terms.even(by, zw, bz, yw, bw, yz));
    v128.store(b, Terms.odd(bx, zw, bz, xw, bw, xz), 16);
    v128.store(b, Terms.even(bx, yw, by, xw, bw, xy), 32);
    v128.store(b, Terms.odd(bx, yz, by, xz, bz, xy), 48);

    const a = packet + field + Pair.First;
    const ax = v128.load(a),
      ay = v128.load(a, 16),
      az = v128.load(a, 32),
      aw = v128.load(a, 48);
    v128.store(a, Terms.odd(ay, zw, az, yw, aw, yz));
    v128.store(a, Terms.even(ax, zw, az, xw, aw, xz), 16);
    v128.store(a, Terms.odd(ax, yw, ay, xw, aw, xy), 32);
    v128.store(a, Terms.even(ax, yz, ay, xz, az, xy), 48);
  }
}

function storeInverses(out: usize, count: usize): void {
  for (let first: usize = 0, packet = PACKETS; first < count; first += 4, packet += PACKET_BYTES) {
    const to = first + 4 <= count ? out + 64 * first : TAIL_BUFFER;
    for (let column: usize = 0; column < 64; column += 16) {
      const ab = packet + Packet.AB + column,
        cd = packet + Packet.CD + column;
      const x = v128.load(ab, Pair.EvenRow),
        y = v128.load(ab, Pair.OddRow);
      Transpose.store(
        to + column,
        64,
        x,
        y,
        v128.load(cd, Pair.EvenRow),
        v128.load(cd, Pair.OddRow),
      );
    }
  }
  Tail.flush(out, 64, count);
}

/** The rare case, so written short and not fast. */
function redoInDoubles(m: usize, lane: usize): void {
  let det: f64 = 0;
  for (let row: usize = 0; row < 4; row++) det += Packets.entry(m, row) * cofactor(m, row, 0);
  for (let i: usize = 0; i < 16; i++) {
    const row = i & 3,
      column = i >> 2;
    const field = (row < 2 ? Packet.AB : Packet.CD) + (row & 1 ? Pair.OddRow : Pair.EvenRow);
    store<f32>(lane + field + 16 * column, det == 0 ? 0 : f32(cofactor(m, column, row) / det));
  }
}

/** Rows and columns are taken cyclically, which leaves the order of three of them even. */
function cofactor(m: usize, row: usize, column: usize): f64 {
  const a = m + 16 * ((column + 1) & 3),
    b = m + 16 * ((column + 2) & 3),
    c = m + 16 * ((column + 3) & 3);
  let sum: f64 = 0;
  for (let k: usize = 0; k < 3; k++) {
    const x = (row + 1 + k) & 3,
      y = (row + 1 + ((k + 1) % 3)) & 3,
      z = (row + 1 + ((k + 2) % 3)) & 3;
    const minor =
      Packets.entry(b, y) * Packets.entry(c, z) - Packets.entry(b, z) * Packets.entry(c, y);
    sum += Packets.entry(a, x) * minor;
  }
  return (row + column) & 1 ? -sum : sum;
}

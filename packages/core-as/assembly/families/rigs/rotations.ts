// Rotations, with four nodes across the lanes. Each layer's is slerped into the blend so far, by its share of all the
// weight so far.
//
// A block of packets is sampled first and blended after, since one long chain of steps that wait for each other
// would leave the processor idle.

import {
  Clip,
  Cursor,
  Header,
  Layer,
  RotationPacket,
  RotationSum,
} from '../../../../math-ts/src/families/rigs/layout';
import { Lanes, ONE } from '../../simd/lanes';
import { TAIL_BUFFER, Tail, Transpose } from '../../simd/packed';
import { NEARLY_ZERO, Series } from '../../simd/slerp-series';
import { Rig } from './rig';
import { Keys } from './timelines';

const PACKET_BYTES: usize = 4 * RotationPacket.Size;
const SUM_BYTES: usize = 4 * RotationSum.Size;
const BLOCK: usize = 16;

/** For each packet of a block: x, y, z and w of its keys, the same of their next keys, and the shares between. */
const enum Pair {
  Key = 0,
  NextKey = 64,
  Shares = 128,
  Bytes = 144,
}
const PAIRS: usize = memory.data(i32(BLOCK) * Pair.Bytes, 16);

export function addRotations(rig: usize, layer: usize): void {
  const clip = Rig.follow(rig, layer, Layer.Clip),
    cursors = Rig.part(rig, Header.Cursors),
    firstCubic = Rig.follow(rig, clip, Clip.CubicRotations),
    end = Rig.follow(rig, clip, Clip.End);
  for (let start = Rig.follow(rig, clip, Clip.Rotations); start < end;) {
    const isCubic = start >= firstCubic,
      stop = min(start + PACKET_BYTES * BLOCK, isCubic ? end : firstCubic);
    if (isCubic) sampleCubic(rig, cursors, start, stop);
    else sampleLinear(rig, cursors, start, stop);
    blend(rig, layer, start, stop);
    start = stop;
  }
}

/** Leaves the result in place of each pair's first key. */
function sampleLinear(rig: usize, cursors: usize, start: usize, stop: usize): void {
  let end = PAIRS;
  for (let packet = start; packet < stop; packet += PACKET_BYTES, end += Pair.Bytes) {
    Packet.gather(rig, cursors, packet, Cursor.Key, end + Pair.Key);
    Packet.gather(rig, cursors, packet, Cursor.NextKey, end + Pair.NextKey);
    Packet.gatherShares(cursors, packet, end + Pair.Shares);
  }
  for (let pair = PAIRS; pair < end; pair += Pair.Bytes)
    Quaternions.slerp(
      pair + Pair.Key,
      pair + Pair.NextKey,
      v128.load(pair, Pair.Shares),
      pair + Pair.Key,
    );
}

function sampleCubic(rig: usize, cursors: usize, start: usize, stop: usize): void {
  for (
    let packet = start, pair = PAIRS;
    packet < stop;
    packet += PACKET_BYTES, pair += Pair.Bytes
  ) {
    const a = Packet.cubic(rig, cursors, packet),
      b = Packet.cubic(rig, cursors, packet + 4),
      c = Packet.cubic(rig, cursors, packet + 8),
      d = Packet.cubic(rig, cursors, packet + 12);
    // prettier-ignore
    const x = Transpose.x(a, b, c, d), y = Transpose.y(a, b, c, d), z = Transpose.z(a, b, c, d), w = Transpose.w(a, b, c, d);
    const length = f32x4.sqrt(Lanes.mulAdd(w, w, Lanes.dot(x, y, z, x, y, z))),
      scale = Lanes.reciprocal(length);
    v128.store(pair, f32x4.mul(x, scale));
    v128.store(pair, f32x4.mul(y, scale), 16);
    v128.store(pair, f32x4.mul(z, scale), 32);
    v128.store(
      pair,
      v128.bitselect(Lanes.splat(ONE), f32x4.mul(w, scale), f32x4.eq(length, Lanes.zero())),
      48,
    );
  }
}

function blend(rig: usize, layer: usize, start: usize, stop: usize): void {
  const mask = Rig.follow(rig, layer, Layer.Mask),
    sums = Rig.part(rig, Header.RotationSums);
  for (
    let packet = start, sample = PAIRS;
    packet < stop;
    packet += PACKET_BYTES, sample += Pair.Bytes
  ) {
    const firstNode = load<u32>(packet, 4 * RotationPacket.FirstNode),
      sum = sums + SUM_BYTES * (firstNode >> 2),
      wanted = f32x4.mul(Lanes.splat(layer, Layer.Weight), v128.load(mask + 4 * firstNode)),
      hasTrack = i32x4.gt_s(v128.load(packet, 4 * RotationPacket.Cursors), Lanes.zero()),
      counts = v128.and(hasTrack, f32x4.gt(wanted, Lanes.zero())),
      before = v128.load(sum, 4 * RotationSum.Weights),
      total = f32x4.add(before, v128.and(wanted, counts)),
      isBlended = v128.and(counts, f32x4.gt(before, Lanes.zero()));
    v128.store(sum, total, 4 * RotationSum.Weights);
    Quaternions.mix(sum, sample, f32x4.div(wanted, total), counts, isBlended);
  }
}

/** It empties the sums. */
export function storeRotations(rig: usize, out: usize): void {
  const count = load<u32>(rig, 4 * Header.NodeCount);
  let sum = Rig.part(rig, Header.RotationSums),
    rest = Rig.part(rig, Header.RestRotations);
  for (let node: u32 = 0; node < count; node += 4, sum += SUM_BYTES, rest += 64) {
    const weight = v128.load(sum, 4 * RotationSum.Weights),
      missing = f32x4.sub(Lanes.splat(ONE), weight),
      counts = f32x4.gt(missing, Lanes.zero());
    Quaternions.mix(sum, rest, missing, counts, v128.and(counts, f32x4.gt(weight, Lanes.zero())));
    v128.store(sum, Lanes.zero(), 4 * RotationSum.Weights);
    const to = node + 4 <= count ? out + 16 * node : TAIL_BUFFER;
    Transpose.store(
      to,
      16,
      v128.load(sum),
      v128.load(sum, 16),
      v128.load(sum, 32),
      v128.load(sum, 48),
    );
  }
  Tail.flush(out, 16, count);
}

/** `lane` is a packet's address plus that of one of its lanes. */
class Packet {
  /** Stores one key of each track, with a vector for each of x, y, z and w. */
  @inline static gather(rig: usize, cursors: usize, packet: usize, field: usize, to: usize): void {
    const a = Packet.key(rig, cursors, packet, field),
      b = Packet.key(rig, cursors, packet + 4, field),
      c = Packet.key(rig, cursors, packet + 8, field),
      d = Packet.key(rig, cursors, packet + 12, field);
    Transpose.store(to, 16, a, b, c, d);
  }

  @inline static gatherShares(cursors: usize, packet: usize, to: usize): void {
    store<u32>(to, load<u32>(Packet.cursor(cursors, packet), 4 * Cursor.Share));
    store<u32>(to, load<u32>(Packet.cursor(cursors, packet + 4), 4 * Cursor.Share), 4);
    store<u32>(to, load<u32>(Packet.cursor(cursors, packet + 8), 4 * Cursor.Share), 8);
    store<u32>(to, load<u32>(Packet.cursor(cursors, packet + 12), 4 * Cursor.Share), 12);
  }

  @inline static cubic(rig: usize, cursors: usize, lane: usize): v128 {
    return Keys.cubic(
      Packet.cursor(cursors, lane),
      Rig.follow(rig, lane, RotationPacket.Values),
      16,
    );
  }

  @inline private static cursor(cursors: usize, lane: usize): usize {
    return Rig.follow(cursors, lane, RotationPacket.Cursors);
  }

  @inline private static key(rig: usize, cursors: usize, lane: usize, field: usize): v128 {
    const key = load<u32>(Packet.cursor(cursors, lane) + 4 * field);
    return v128.load(Rig.follow(rig, lane, RotationPacket.Values) + 16 * key);
  }
}

const SLERPED: usize = memory.data(64, 16);

/** Four quaternions are the address of their x, y, z and w. */
class Quaternions {
  /** In the lanes that count, `sum` becomes `other`, or if it is blended there, is turned towards it by `share`. */
  @inline static mix(sum: usize, other: usize, share: v128, counts: v128, isBlended: v128): void {
    if (v128.any_true(isBlended)) {
      Quaternions.slerp(sum, other, share, SLERPED);
      Quaternions.copy(SLERPED, sum, isBlended);
    }
    const isFirst = v128.andnot(counts, isBlended);
    if (v128.any_true(isFirst)) Quaternions.copy(other, sum, isFirst);
  }

  /** The short way, for a share from 0 to 1. At 0 the result is exactly a. */
  @inline static slerp(a: usize, b: usize, share: v128, to: usize): void {
    // prettier-ignore
    const ax = v128.load(a), ay = v128.load(a, 16), az = v128.load(a, 32), aw = v128.load(a, 48),
      dot = Lanes.mulAdd(aw, v128.load(b, 48), Lanes.dot(ax, ay, az, v128.load(b), v128.load(b, 16), v128.load(b, 32))),
      sign = i32x4.shl(f32x4.lt(dot, Lanes.zero()), 31),
      bx = v128.xor(v128.load(b), sign), by = v128.xor(v128.load(b, 16), sign),
      bz = v128.xor(v128.load(b, 32), sign), bw = v128.xor(v128.load(b, 48), sign),
      x = f32x4.sub(ax, bx), y = f32x4.sub(ay, by), z = f32x4.sub(az, bz), w = f32x4.sub(aw, bw);
    const angle = Series.angleOfChord(
        f32x4.add(Lanes.dot(x, y, z, x, y, z), Lanes.mulAdd(w, w, Lanes.splat(NEARLY_ZERO))),
      ),
      whole = Series.sineOfSmall(angle),
      ofA = f32x4.div(
        Series.sineOfSmall(f32x4.mul(f32x4.sub(Lanes.splat(ONE), share), angle)),
        whole,
      ),
      ofB = f32x4.div(Series.sineOfSmall(f32x4.mul(share, angle)), whole);
    v128.store(to, Lanes.mulAdd(ofA, ax, f32x4.mul(ofB, bx)));
    v128.store(to, Lanes.mulAdd(ofA, ay, f32x4.mul(ofB, by)), 16);
    v128.store(to, Lanes.mulAdd(ofA, az, f32x4.mul(ofB, bz)), 32);
    v128.store(to, Lanes.mulAdd(ofA, aw, f32x4.mul(ofB, bw)), 48);
  }

  @inline private static copy(from: usize, to: usize, lanes: v128): void {
    v128.store(to, v128.bitselect(v128.load(from), v128.load(to), lanes));
    v128.store(to, v128.bitselect(v128.load(from, 16), v128.load(to, 16), lanes), 16);
    v128.store(to, v128.bitselect(v128.load(from, 32), v128.load(to, 32), lanes), 32);
    v128.store(to, v128.bitselect(v128.load(from, 48), v128.load(to, 48), lanes), 48);
  }
}

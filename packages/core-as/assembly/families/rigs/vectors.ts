// Translations and scales, a vector each. The fourth lane of a sum is its weight.

import {
  Clip,
  Cursor,
  Header,
  Layer,
  VectorSum,
  VectorTrack,
} from '../../../../math-ts/src/families/rigs/layout';
import { Lanes, ONE } from '../../simd/lanes';
import { Xyz } from '../../simd/xyz';
import { Rig } from './rig';
import { Keys } from './timelines';

const SUM_BYTES: usize = 4 * VectorSum.Size;

export function addVectors(rig: usize, layer: usize): void {
  const clip = Rig.follow(rig, layer, Layer.Clip),
    mask = Rig.follow(rig, layer, Layer.Mask),
    layerWeight = load<f32>(layer, 4 * Layer.Weight),
    cursors = Rig.part(rig, Header.Cursors),
    sums = Rig.part(rig, Header.VectorSums),
    firstCubic = Rig.follow(rig, clip, Clip.CubicVectors),
    end = Rig.follow(rig, clip, Clip.Rotations);
  for (
    let track = Rig.follow(rig, clip, Clip.Vectors);
    track < end;
    track += 4 * VectorTrack.Size
  ) {
    const target = load<u32>(track, 4 * VectorTrack.Target),
      weight = layerWeight * load<f32>(mask + 4 * (target >> 1));
    if (!(weight > 0)) continue;
    const cursor = Rig.follow(cursors, track, VectorTrack.Cursor),
      values = Rig.follow(rig, track, VectorTrack.Values),
      value = track < firstCubic ? Vectors.linear(cursor, values) : Keys.cubic(cursor, values, 12),
      sum = sums + SUM_BYTES * target;
    v128.store(
      sum,
      Lanes.mulAdd(f32x4.splat(weight), v128.load32_lane(ONE, value, 3), v128.load(sum)),
    );
  }
}

export function storeVectors(rig: usize, translations: usize, scales: usize): void {
  let sum = Rig.part(rig, Header.VectorSums),
    rest = Rig.part(rig, Header.RestVectors);
  for (
    let at: usize = 0, end: usize = 12 * load<u32>(rig, 4 * Header.NodeCount);
    at < end;
    at += 12
  ) {
    Xyz.store(translations + at, Vectors.take(sum, rest));
    Xyz.store(scales + at, Vectors.take(sum + SUM_BYTES, rest + SUM_BYTES));
    sum += 2 * SUM_BYTES;
    rest += 2 * SUM_BYTES;
  }
}

class Vectors {
  @inline static linear(cursor: usize, values: usize): v128 {
    const a = Xyz.load(values, load<u32>(cursor, 4 * Cursor.Key)),
      b = Xyz.load(values, load<u32>(cursor, 4 * Cursor.NextKey));
    return Lanes.mulAdd(Lanes.splat(cursor, Cursor.Share), f32x4.sub(b, a), a);
  }

  /** The blend, with the rest pose for any weight that is missing. It empties the sum. */
  @inline static take(sum: usize, rest: usize): v128 {
    const total = v128.load(sum),
      weight = Lanes.allW(total),
      whole = f32x4.pmax(Lanes.splat(ONE), weight);
    v128.store(sum, Lanes.zero());
    return Lanes.mulAdd(f32x4.sub(whole, weight), v128.load(rest), f32x4.div(total, whole));
  }
}

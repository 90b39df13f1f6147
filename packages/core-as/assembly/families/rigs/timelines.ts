import {
  Clip,
  Cursor,
  Header,
  Layer,
  Timeline,
} from '../../../../math-ts/src/families/rigs/layout';
import { Lanes } from '../../simd/lanes';
import { Rig } from './rig';

/** Sets a cursor for each timeline of the layer's clip: at the last key that is not after its time, or else the first. */
export function seekTimelines(rig: usize, layer: usize): void {
  const clip = Rig.follow(rig, layer, Layer.Clip),
    time = load<f32>(layer, 4 * Layer.Time),
    end = Rig.follow(rig, clip, Clip.Vectors);
  let cursor = Rig.part(rig, Header.Cursors);
  for (let at = Rig.follow(rig, clip, Clip.Timelines); at < end; at += 4 * Timeline.Size) {
    const times = Rig.follow(rig, at, Timeline.Times),
      signedCount = load<i32>(at, 4 * Timeline.KeyCount),
      count = abs(signedCount),
      key = Keys.lastUpTo(times, count, time),
      next = min(key + 1, count - 1),
      start = load<f32>(times + 4 * key),
      span = load<f32>(times + 4 * next) - start,
      isMoving = i32(time > start) & i32(span > 0) & i32(signedCount > 0);
    cursor += 4 * Cursor.Size;
    store<i32>(cursor, key, 4 * Cursor.Key);
    store<i32>(cursor, next, 4 * Cursor.NextKey);
    store<i32>(cursor, reinterpret<i32>((time - start) / span) & -isMoving, 4 * Cursor.Share);
    store<f32>(cursor, span, 4 * Cursor.Span);
  }
}

export class Keys {
  /** A binary search with no branch on what it finds. The last sixteen keys are compared at once. */
  @inline static lastUpTo(times: usize, count: i32, time: f32): i32 {
    let key = 0;
    for (; count > 16; count -= count >> 1)
      key += (count >> 1) & -i32(load<f32>(times + 4 * (key + (count >> 1))) <= time);
    const at = times + 4 * key,
      now = f32x4.splat(time);
    const isReached = i8x16.narrow_i16x8_s(
      i16x8.narrow_i32x4_s(f32x4.le(v128.load(at), now), f32x4.le(v128.load(at, 16), now)),
      i16x8.narrow_i32x4_s(f32x4.le(v128.load(at, 32), now), f32x4.le(v128.load(at, 48), now)),
    );
    return key + popcnt(i8x16.bitmask(isReached) & ((1 << count) - 2));
  }

  /** Hermite's cubic at a cursor, for values of `bytes` each. A key is an in-tangent, a value and an out-tangent, per second. */
  static cubic(cursor: usize, values: usize, bytes: usize): v128 {
    const t = load<f32>(cursor, 4 * Cursor.Share),
      span = load<f32>(cursor, 4 * Cursor.Span),
      a = values + bytes * (3 * load<u32>(cursor, 4 * Cursor.Key) + 1),
      b = values + bytes * (3 * load<u32>(cursor, 4 * Cursor.NextKey) + 1),
      rise = t * t * (3 - 2 * t);
    const ends = Lanes.mulAdd(
        f32x4.splat(1 - rise),
        v128.load(a),
        f32x4.mul(f32x4.splat(rise), v128.load(b)),
      ),
      leaving = f32x4.mul(f32x4.splat(span * t * (1 - t) * (1 - t)), v128.load(a + bytes));
    return f32x4.add(
      ends,
      Lanes.mulAdd(f32x4.splat(span * t * t * (t - 1)), v128.load(b - bytes), leaving),
    );
  }
}

import { Clip, Cursor, Header, Layer, Timeline } from '../layout.js';

/** Sets a cursor for each timeline of the layer's clip: at the last key that is not after its time, or else the first. */
export function seekTimelines(words: Int32Array, floats: Float32Array, layer: number): void {
  const clip = words[layer + Layer.Clip],
    time = floats[layer + Layer.Time];
  let cursor = words[Header.Cursors];
  for (
    let at = words[clip + Clip.Timelines], end = words[clip + Clip.Vectors];
    at < end;
    at += Timeline.Size
  ) {
    const times = words[at + Timeline.Times],
      count = Math.abs(words[at + Timeline.KeyCount]);
    let key = 0;
    // A binary search whose steps do not depend on what it finds, so that no branch is mispredicted.
    for (let rest = count; rest > 1; rest -= rest >> 1)
      key += (rest >> 1) & (0 - +(floats[times + key + (rest >> 1)] <= time));
    const next = Math.min(key + 1, count - 1),
      start = floats[times + key],
      span = floats[times + next] - start,
      isMoving = time > start && span > 0 && words[at + Timeline.KeyCount] > 0;
    cursor += Cursor.Size;
    words[cursor + Cursor.Key] = key;
    words[cursor + Cursor.NextKey] = next;
    floats[cursor + Cursor.Share] = isMoving ? (time - start) / span : 0;
    floats[cursor + Cursor.Span] = span;
  }
}

/** Writes the `size` numbers of Hermite's cubic at a cursor. A key is an in-tangent, a value and an out-tangent, per second. */
export function evaluateCubic(
  words: Int32Array,
  floats: Float32Array,
  cursor: number,
  values: number,
  size: number,
  out: Float32Array,
): void {
  const t = floats[cursor + Cursor.Share],
    span = floats[cursor + Cursor.Span],
    a = values + size * (3 * words[cursor + Cursor.Key] + 1),
    b = values + size * (3 * words[cursor + Cursor.NextKey] + 1);
  const rise = t * t * (3 - 2 * t),
    leaving = span * t * (1 - t) * (1 - t),
    arriving = span * t * t * (t - 1);
  for (let k = 0; k < size; k++)
    out[k] =
      (1 - rise) * floats[a + k] +
      rise * floats[b + k] +
      leaving * floats[a + size + k] +
      arriving * floats[b - size + k];
}

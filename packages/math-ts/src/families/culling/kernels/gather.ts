import { Index } from '../../../data/index-mask.js';

export function gather(
  items: Float32Array,
  itemCount: number,
  width: number,
  indices: Uint32Array,
  count: number,
  out: Float32Array,
): boolean {
  for (let n = 0; n < count; n++) if (indices[n] >= itemCount) return false;
  for (let n = 0, to = 0; n < count; n++) {
    let from = (width * indices[n]) & Index.Mask;
    const end = to + width;
    // Four at a step, since the loop costs as much as a copy does.
    for (; to + 4 <= end; to = (to + 4) & Index.Mask, from = (from + 4) & Index.Mask) {
      out[to] = items[from];
      out[to + 1] = items[from + 1];
      out[to + 2] = items[from + 2];
      out[to + 3] = items[from + 3];
    }
    while (to < end) out[to++] = items[from++];
  }
  return true;
}

export function gather(
  items: usize,
  itemCount: u32,
  width: u32,
  indices: usize,
  count: u32,
  out: usize,
): bool {
  const end = indices + 4 * count;
  if (count > 0 && largest(indices, end) >= itemCount) return false;
  if (width == 16) gatherMatrices(items, indices, end, out);
  else if (width >= 4) gatherWide(items, 4 * width, indices, end, out);
  else gatherNarrow(items, 4 * width, indices, end, out);
  return true;
}

function largest(indices: usize, end: usize): u32 {
  let lanes = i32x4.splat(0);
  for (; indices + 16 <= end; indices += 16) lanes = i32x4.max_u(lanes, v128.load(indices));
  for (; indices < end; indices += 4) lanes = i32x4.max_u(lanes, v128.load32_zero(indices));
  lanes = i32x4.max_u(lanes, i32x4.shuffle(lanes, lanes, 2, 3, 0, 1));
  return max<u32>(i32x4.extract_lane(lanes, 0), i32x4.extract_lane(lanes, 1));
}

function gatherMatrices(items: usize, indices: usize, end: usize, out: usize): void {
  for (; indices < end; indices += 4, out += 64) {
    const item = items + 64 * load<u32>(indices);
    v128.store(out, v128.load(item));
    v128.store(out, v128.load(item, 16), 16);
    v128.store(out, v128.load(item, 32), 32);
    v128.store(out, v128.load(item, 48), 48);
  }
}

/** An item's last vector may overlap the one before. */
function gatherWide(items: usize, bytes: usize, indices: usize, end: usize, out: usize): void {
  for (const last = bytes - 16; indices < end; indices += 4, out += bytes) {
    const item = items + bytes * load<u32>(indices);
    for (let at: usize = 0; at < last; at += 16) v128.store(out + at, v128.load(item + at));
    v128.store(out + last, v128.load(item + last));
  }
}

/** Of one to three floats: the first, the middle one and the last. */
function gatherNarrow(items: usize, bytes: usize, indices: usize, end: usize, out: usize): void {
  const last = bytes - 4,
    middle = min<usize>(4, last);
  for (; indices < end; indices += 4, out += bytes) {
    const item = items + bytes * load<u32>(indices);
    store<u32>(out, load<u32>(item));
    store<u32>(out + middle, load<u32>(item + middle));
    store<u32>(out + last, load<u32>(item + last));
  }
}

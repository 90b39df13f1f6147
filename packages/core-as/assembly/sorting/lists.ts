// Lists the items that are not culled: as they come, or by a radix sort of their keys. That goes from the
// lowest digit to the highest, and each pass is stable. Between passes an item is a pair: its key and its number.

import { Digit, Key, Places } from '../../../math-ts/src/sorting/layout';

const PAIR_BYTES: usize = 8;
/** A pass first finds where each item of a block goes, and then moves them. In one loop each move would wait for its address. */
const BLOCK: u32 = 512;
const TARGETS: usize = memory.data(4 * BLOCK, 16);

export function listByIndex(keys: usize, count: u32, out: usize): u32 {
  // Every number is stored, since a branch could not be predicted. So the last must be one that stays.
  while (count > 0 && load<i32>(keys + 4 * (count - 1)) == Key.Culled) count--;
  let to = out;
  for (let n: u32 = 0; n < count; n++) {
    store<u32>(to, n);
    to += 4 * usize(load<i32>(keys + 4 * n) != Key.Culled);
  }
  return u32(to - out) / 4;
}

export function listByKey(space: usize, count: u32, out: usize): u32 {
  const places = space + 2 * PAIR_BYTES * count;
  countDigits(places, space, count);
  const found = count - load<u32>(places, 4 * (Places.Low + Digit.Values)),
    upperHalf = space + PAIR_BYTES * count;
  sumCounts(places, places + 4 * Places.Middle, upperHalf, PAIR_BYTES);
  sumCounts(places + 4 * Places.Middle, places + 4 * Places.High, space, PAIR_BYTES);
  sumCounts(places + 4 * Places.High, places + 4 * Places.End, out, 4);

  pairByLowDigit(places, space, count);
  moveByMiddleDigit(places, upperHalf, found);
  listByHighDigit(places, space, found);
  return found;
}

function pairByLowDigit(places: usize, keys: usize, count: u32): void {
  for (let first: u32 = 0; first < count; first += BLOCK) {
    const size = min(BLOCK, count - first),
      block = keys + 4 * first;
    for (let i: u32 = 0; i < size; i++)
      store<usize>(
        4 * i,
        Place.take(Place.low(places, load<u32>(block + 4 * i)), PAIR_BYTES),
        TARGETS,
      );
    for (let i: u32 = 0; i < size; i++)
      store<u64>(load<usize>(4 * i, TARGETS), load<u32>(block + 4 * i) | (u64(first + i) << 32));
  }
}

function moveByMiddleDigit(places: usize, pairs: usize, count: u32): void {
  for (let first: u32 = 0; first < count; first += BLOCK, pairs += PAIR_BYTES * BLOCK) {
    const size = min(BLOCK, count - first);
    for (let i: u32 = 0; i < size; i++)
      store<usize>(
        4 * i,
        Place.take(Place.middle(places, load<u32>(pairs + PAIR_BYTES * i)), PAIR_BYTES),
        TARGETS,
      );
    for (let i: u32 = 0; i < size; i++)
      store<u64>(load<usize>(4 * i, TARGETS), load<u64>(pairs + PAIR_BYTES * i));
  }
}

function listByHighDigit(places: usize, pairs: usize, count: u32): void {
  for (let first: u32 = 0; first < count; first += BLOCK, pairs += PAIR_BYTES * BLOCK) {
    const size = min(BLOCK, count - first);
    for (let i: u32 = 0; i < size; i++)
      store<usize>(
        4 * i,
        Place.take(Place.high(places, load<u32>(pairs + PAIR_BYTES * i)), 4),
        TARGETS,
      );
    for (let i: u32 = 0; i < size; i++)
      store<u32>(load<usize>(4 * i, TARGETS), load<u32>(pairs + PAIR_BYTES * i, 4));
  }
}

class Place {
  @inline static low(places: usize, key: u32): usize {
    return places + 4 * Places.Low + 4 * ((key & (Digit.Values - 1)) + u32(i32(key) == Key.Culled));
  }

  @inline static middle(places: usize, key: u32): usize {
    return places + 4 * Places.Middle + 4 * ((key >> Digit.Bits) & (Digit.Values - 1));
  }

  @inline static high(places: usize, key: u32): usize {
    return places + 4 * Places.High + 4 * (key >> (2 * Digit.Bits));
  }

  /** Returns what is there, and moves it on. */
  @inline static take(place: usize, step: usize): usize {
    const value = load<usize>(place);
    store<usize>(place, value + step);
    return value;
  }
}

function countDigits(places: usize, keys: usize, count: u32): void {
  memory.fill(places, 0, 4 * Places.End);
  for (const end = keys + 4 * count; keys < end; keys += 4) {
    const key = load<u32>(keys);
    Place.take(Place.low(places, key), 1);
    Place.take(Place.middle(places, key), 1);
    Place.take(Place.high(places, key), 1);
  }
}

/** Turns one digit's counts into addresses, from `first` on, for items of `bytes` each. */
function sumCounts(start: usize, end: usize, first: usize, bytes: usize): void {
  for (let at = start; at < end; at += 4) {
    const count = load<u32>(at);
    store<usize>(at, first);
    first += bytes * count;
  }
}

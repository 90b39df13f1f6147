// Lists the items that are not culled: as they come, or by a radix sort of their keys. That goes from the
// lowest digit to the highest, and each pass is stable. Between passes an item is a pair: its key and its number.

import { Index } from '../data/index-mask.js';
import { Digit, Key, Places } from './layout.js';

/** The compiler reaches an array of this module's faster than one in `space`. */
const places: Int32Array = /* @__PURE__ */ new Int32Array(Places.End);

export function listByIndex(keys: Int32Array, count: number, out: Uint32Array): number {
  // Every number is stored, since a branch could not be predicted. So the last must be one that stays.
  while (count > 0 && keys[count - 1] === Key.Culled) count--;
  let found = 0;
  for (let n = 0; n < count; n++) {
    out[found] = n;
    found += +(keys[n] !== Key.Culled);
  }
  return found;
}

export function listByKey(space: Int32Array, count: number, out: Uint32Array): number {
  countDigits(space, count);
  const found = count - places[Places.Low + Digit.Values],
    upperHalf = 2 * count;
  sumCounts(Places.Low, Places.Middle, count);
  sumCounts(Places.Middle, Places.High, 0);
  sumCounts(Places.High, Places.End, 0);
  pairByLowDigit(space, count);
  moveByMiddleDigit(space, upperHalf, found);
  listByHighDigit(space, found, out);
  return found;
}

function lowOf(key: number): number {
  return Places.Low + (key & (Digit.Values - 1)) + +(key === Key.Culled);
}

function middleOf(key: number): number {
  return Places.Middle + ((key >>> Digit.Bits) & (Digit.Values - 1));
}

function highOf(key: number): number {
  return Places.High + (key >>> (2 * Digit.Bits));
}

function countDigits(keys: Int32Array, count: number): void {
  places.fill(0);
  for (let n = 0; n < count; n++) {
    const key = keys[n];
    places[lowOf(key)]++;
    places[middleOf(key)]++;
    places[highOf(key)]++;
  }
}

/** Turns one digit's counts into places, from `first` on. */
function sumCounts(start: number, end: number, first: number): void {
  for (let at = start, place = first; at < end; at++) {
    const count = places[at];
    places[at] = place;
    place += count;
  }
}

function pairByLowDigit(space: Int32Array, count: number): void {
  for (let n = 0; n < count; n++) {
    const key = space[n],
      to = (2 * places[lowOf(key)]++) & Index.Mask;
    space[to] = key;
    space[to + 1] = n;
  }
}

function moveByMiddleDigit(space: Int32Array, start: number, count: number): void {
  for (let n = 0; n < count; n++) {
    const from = (start + 2 * n) & Index.Mask,
      key = space[from],
      to = (2 * places[middleOf(key)]++) & Index.Mask;
    space[to] = key;
    space[to + 1] = space[from + 1];
  }
}

function listByHighDigit(space: Int32Array, count: number, out: Uint32Array): void {
  for (let n = 0; n < count; n++) {
    const from = (2 * n) & Index.Mask;
    out[places[highOf(space[from])]++] = space[from + 1];
  }
}

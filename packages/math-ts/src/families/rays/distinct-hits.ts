// Puts each ray's hits in order, and keeps one of those where it passes through an edge or a vertex that several
// triangles share. Those are told by their corners' positions, so a mesh with no indices is served too, and two
// surfaces that are merely close are never taken for one.

import { meshOf } from '../../bvh/instance.js';
import type { Tree } from '../../bvh/tree.js';
import type { Records } from '../../runtime/list-window.js';
import { HitRecord } from './layout.js';

const INSIDE: number = 0b111;

/** The most that the distances of two triangles' hits at one point differ by, as a share of themselves. */
const ROUNDING: number = 2 ** -21;

/** Works in place on the first `length` words, in which the rays are in order. Returns how many are left. */
export function sortDistinctHits(tree: Tree, records: Records, length: number): number {
  const { words } = records;
  let kept = 0;
  for (let start = 0, end = 0; start < length; start = end) {
    const first = kept;
    let isAnyOnRim = false;
    for (
      ;
      end < length && words[end + HitRecord.Ray] === words[start + HitRecord.Ray];
      end += HitRecord.Size
    )
      isAnyOnRim ||= words[end + HitRecord.Support] !== INSIDE;
    // That puts the repeats side by side.
    if (isAnyOnRim) shellSort(records, start, end, true);
    for (let hit = start; hit < end; hit += HitRecord.Size) {
      if (isAnyOnRim && isRepeat(tree, records, hit, first, kept)) continue;
      if (kept !== hit) swap(words, kept, hit);
      kept += HitRecord.Size;
    }
    shellSort(records, first, kept, false);
  }
  return kept;
}

/** Most rays have a few hits that are nearly in order, and for those this is an insertion sort. */
function shellSort(records: Records, start: number, end: number, isByInstance: boolean): void {
  let gap = 1;
  while (9 * gap * HitRecord.Size < end - start) gap = 3 * gap + 1;
  for (; gap >= 1; gap = (gap - 1) / 3) {
    const step = gap * HitRecord.Size;
    for (let next = start + step; next < end; next += HitRecord.Size) {
      for (
        let at = next;
        at - step >= start && compare(records, at, at - step, isByInstance) < 0;
        at -= step
      )
        swap(records.words, at, at - step);
    }
  }
}

function compare({ words, floats }: Records, a: number, b: number, isByInstance: boolean): number {
  const byDistance = floats[a + HitRecord.Distance] - floats[b + HitRecord.Distance],
    byInstance = words[a + HitRecord.Instance] - words[b + HitRecord.Instance],
    byTriangle = words[a + HitRecord.Triangle] - words[b + HitRecord.Triangle];
  return (isByInstance ? byInstance || byDistance : byDistance || byInstance) || byTriangle;
}

function swap(words: Int32Array, a: number, b: number): void {
  for (let k = 0; k < HitRecord.Size; k++) {
    const word = words[a + k];
    words[a + k] = words[b + k];
    words[b + k] = word;
  }
}

/** Whether one of the hits from `start` to `end` is at the same edge or vertex of the same instance. */
function isRepeat(tree: Tree, records: Records, hit: number, start: number, end: number): boolean {
  const { words, floats } = records,
    instance = words[hit + HitRecord.Instance],
    distance = floats[hit + HitRecord.Distance],
    { floats: corners } = instance < 0 ? tree : meshOf(tree, instance);
  for (let other = end - HitRecord.Size; other >= start; other -= HitRecord.Size) {
    if (distance - floats[other + HitRecord.Distance] > ROUNDING * Math.abs(distance)) break;
    if (words[other + HitRecord.Instance] !== instance) break;
    if (liesOnRimOf(corners, words, hit, other) || liesOnRimOf(corners, words, other, hit))
      return true;
  }
  return false;
}

/** Whether `hit` is on an edge or a vertex of its triangle that the other's triangle has too. */
function liesOnRimOf(
  corners: Float32Array,
  words: Int32Array,
  hit: number,
  other: number,
): boolean {
  const support = words[hit + HitRecord.Support];
  if (support === INSIDE) return false;
  for (let corner = 0; corner < 3; corner++) {
    const at = words[hit + HitRecord.Corners] + 4 * corner;
    if ((support >> corner) & 1 && !hasCorner(corners, words[other + HitRecord.Corners], at))
      return false;
  }
  return true;
}

function hasCorner(corners: Float32Array, triangle: number, corner: number): boolean {
  for (let at = triangle; at < triangle + 12; at += 4) {
    const isSame =
      corners[at] === corners[corner] &&
      corners[at + 12] === corners[corner + 12] &&
      corners[at + 24] === corners[corner + 24];
    if (isSame) return true;
  }
  return false;
}

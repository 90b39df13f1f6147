// From the depth order of some parts' triangles to the draw calls that follow it.

import type { Part } from './part.js';

/** One of the parts whose triangles are sorted together. */
export interface SortedPart {
  part: Part;
  /** The number of its first triangle among those of all the parts. */
  firstTriangle: number;
  /** Its triangles, farthest first. */
  indices: Uint32Array;
  isConvex: boolean;
}

/** One draw call. */
export interface Run {
  sorted: SortedPart;
  /** In `sorted.indices`. */
  start: number;
  end: number;
  faces: 'both' | 'back' | 'front';
}

/** Parts that lie in each other could take a call for every triangle. This is about the most that they get. */
const MOST_RUNS: number = 512;

/**
 * Fills each part's `indices`, and lists the calls. The order is cut into slabs, and in each of them the parts
 * take turns, that with the farthest triangle first.
 *
 * @param owners - For each triangle, its part's place in `parts`.
 */
export function planRuns(
  parts: readonly SortedPart[],
  owners: Uint32Array,
  order: Uint32Array,
): Run[] {
  const slabLength = Math.ceil((order.length * parts.length) / MOST_RUNS),
    runs: Run[] = [];
  /** For each part, the run that it is adding to, and whether that may still grow. */
  const latest: (Run | undefined)[] = parts.map(() => undefined),
    isOpen = new Uint8Array(parts.length);
  for (let first = 0; first < order.length; first += slabLength) {
    isOpen.fill(0);
    for (let i = first; i < Math.min(first + slabLength, order.length); i++) {
      const owner = owners[order[i]],
        sorted = parts[owner];
      let run = latest[owner];
      if (!run || (!isOpen[owner] && run !== runs.at(-1))) {
        const start = run?.end ?? 0;
        runs.push((run = latest[owner] = { sorted, start, end: start, faces: 'both' }));
      }
      isOpen[owner] = 1;
      const from = 3 * (order[i] - sorted.firstTriangle),
        { indices } = sorted.part.mesh;
      for (let k = 0; k < 3; k++) sorted.indices[run.end++] = indices[from + k];
    }
  }
  return runs.flatMap(byFacingIfConvex);
}

/**
 * The centres of large triangles can put a cube's back over its front. For a convex part, all the back faces
 * where it begins and all the front faces where it ends is always right.
 */
function byFacingIfConvex(run: Run): Run[] {
  const { sorted } = run,
    whole = { sorted, start: 0, end: sorted.part.indexCount };
  if (!sorted.isConvex) return [run];
  const runs: Run[] = [];
  if (run.start === whole.start) runs.push({ ...whole, faces: 'back' });
  if (run.end === whole.end) runs.push({ ...whole, faces: 'front' });
  return runs;
}

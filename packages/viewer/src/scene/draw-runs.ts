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
 * Fills each part's `indices`, and lists the calls.
 *
 * @param owners - For each triangle, its part's place in `parts`.
 */
export function planRuns(
  parts: readonly SortedPart[],
  owners: Uint32Array,
  order: Uint32Array,
): Run[] {
  const runs = parts.length === 1 ? [wholeRun(parts[0], order)] : runsBySlab(parts, owners, order);
  return runs.flatMap(byFacingIfConvex);
}

/** A loop this bare lets the processor wait for many triangles at once. */
function wholeRun(sorted: SortedPart, order: Uint32Array): Run {
  const from = sorted.part.mesh.indices,
    to = sorted.indices;
  for (let i = 0; i < order.length; i++) copyTriangle(from, 3 * order[i], to, 3 * i);
  return { sorted, start: 0, end: 3 * order.length, faces: 'both' };
}

/** The order is cut into slabs, and in each of them the parts take turns, that with the farthest triangle first. */
function runsBySlab(parts: readonly SortedPart[], owners: Uint32Array, order: Uint32Array): Run[] {
  const slabLength = Math.ceil((order.length * parts.length) / MOST_RUNS),
    runs: Run[] = [];
  const latestRuns: (Run | undefined)[] = parts.map(() => undefined),
    hasHadTurn = new Uint8Array(parts.length);
  for (let first = 0; first < order.length; first += slabLength) {
    hasHadTurn.fill(0);
    for (let i = first, end = Math.min(first + slabLength, order.length); i < end; i++) {
      const owner = owners[order[i]],
        sorted = parts[owner];
      let run = latestRuns[owner];
      // The last call of one slab can go on into the next.
      const canGoOn = hasHadTurn[owner] === 1 || run === runs.at(-1);
      if (!run || !canGoOn) {
        const start = run?.end ?? 0;
        run = latestRuns[owner] = { sorted, start, end: start, faces: 'both' };
        runs.push(run);
      }
      hasHadTurn[owner] = 1;
      copyTriangle(
        sorted.part.mesh.indices,
        3 * (order[i] - sorted.firstTriangle),
        sorted.indices,
        run.end,
      );
      run.end += 3;
    }
  }
  return runs;
}

function copyTriangle(from: Uint32Array, start: number, to: Uint32Array, at: number): void {
  to[at] = from[start];
  to[at + 1] = from[start + 1];
  to[at + 2] = from[start + 2];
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

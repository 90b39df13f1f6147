// The surface-area heuristic over bins (Wald 2007): a cut costs each side's area times its leaves.
// A box is its lowest x y z, then its highest negated, so that it grows by six minima.

const BINS: number = 12;
/** Deeper than this, a range is simply halved, which bounds the kernels' stacks. */
const DEEPEST: number = 48;

/** Some triangles that are neighbours in `order`, and the box around them. */
export interface Range {
  start: number;
  end: number;
  depth: number;
  box: number[];
}

/** Each bin's box, then a running sum of them. */
const bins: Float32Array = /* @__PURE__ */ new Float32Array(6 * BINS + 6);
const counts: Int32Array = /* @__PURE__ */ new Int32Array(BINS);
const costs: Float64Array = /* @__PURE__ */ new Float64Array(BINS);
const SUM: number = 6 * BINS;

/** Grows the box at `at` in `bins`. */
// prettier-ignore
function grow(at: number, boxes: Float32Array, from: number): void {
  for (let k = 0; k < 6; k += 2) {
    if (boxes[from + k] < bins[at + k]) bins[at + k] = boxes[from + k];
    if (boxes[from + k + 1] < bins[at + k + 1]) bins[at + k + 1] = boxes[from + k + 1];
  }
}

/** Half of the surface of the box at `at`. An empty one's, times no leaves, is NaN. */
export function area(boxes: ArrayLike<number>, at: number): number {
  const x = boxes[at] + boxes[at + 3],
    y = boxes[at + 1] + boxes[at + 4],
    z = boxes[at + 2] + boxes[at + 5];
  return x * y + y * z + z * x;
}

export function rangeOf(
  boxes: Float32Array,
  order: Int32Array,
  start: number,
  end: number,
  depth: number,
): Range {
  const box = [Infinity, Infinity, Infinity, Infinity, Infinity, Infinity];
  for (let i = start; i < end; i++)
    for (let k = 0, from = 6 * order[i]; k < 6; k++)
      if (boxes[from + k] < box[k]) box[k] = boxes[from + k];
  return { start, end, depth, box };
}

/** Reorders a range into two, along its box's longest side. */
export function split(
  boxes: Float32Array,
  order: Int32Array,
  { start, end, depth, box }: Range,
): Range[] {
  let axis = 0;
  for (let k = 1; k < 3; k++) if (box[k] + box[k + 3] < box[axis] + box[axis + 3]) axis = k;
  const low = 2 * box[axis],
    scale = (0.001 - BINS) / 2 / (box[axis] + box[axis + 3]);
  const binOf = (from: number): number =>
    ((boxes[from + axis] - boxes[from + axis + 3] - low) * scale) | 0;
  for (let i = 0; i < bins.length; i++) bins[i] = Infinity;
  for (let bin = 0; bin < BINS; bin++) counts[bin] = 0;
  for (let i = start; i < end; i++) {
    const bin = binOf(6 * order[i]);
    counts[bin]++;
    grow(6 * bin, boxes, 6 * order[i]);
  }
  for (let bin = 1, below = 0; bin < BINS; bin++) {
    grow(SUM, bins, 6 * bin - 6);
    costs[bin] = area(bins, SUM) * (((below += counts[bin - 1]) + 3) >> 2);
  }
  let bestBin = 0;
  for (let bin = BINS - 1, above = 0, best = Infinity; bin > 0 && depth < DEEPEST; bin--) {
    grow(6 * BINS - 6, bins, 6 * bin);
    const cost = costs[bin] + area(bins, 6 * BINS - 6) * (((above += counts[bin]) + 3) >> 2);
    if (!(cost < best)) continue;
    best = cost;
    bestBin = bin;
  }
  let cut = bestBin ? start : start + 4 * ((end - start + 4) >> 3);
  for (let i = start; bestBin && i < end; i++) {
    const triangle = order[i];
    if (binOf(6 * triangle) >= bestBin) continue;
    order[i] = order[cut];
    order[cut++] = triangle;
  }
  return [rangeOf(boxes, order, start, cut, depth + 1), rangeOf(boxes, order, cut, end, depth + 1)];
}

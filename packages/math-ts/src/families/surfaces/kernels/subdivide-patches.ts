// De Casteljau's construction at ½, along u and then along v. Each step is a plain mean, so an edge
// splits into the same bits from either end.

/** A patch after the split along u: four rows of seven points, the middle one shared. */
const rows: Float64Array = /* @__PURE__ */ new Float64Array(4 * 21);

export function subdividePatches(
  controlPoints: Float32Array,
  levels: number,
  out: Float32Array,
  count: number,
): void {
  if (levels === 0) {
    out.set(controlPoints);
    return;
  }
  const familySize = 48 << (2 * levels);
  for (let n = 0; n < count; n++) {
    const start = n * familySize;
    split(controlPoints, 48 * n, out, start);
    // Each further level is split in place, last patch first, so that no parent is overwritten unread.
    for (let size = 4 * 48; size < familySize; size *= 4) {
      for (let at = size - 48; at >= 0; at -= 48) split(out, start + at, out, start + 4 * at);
    }
  }
}

function split(points: Float32Array, from: number, out: Float32Array, at: number): void {
  for (let j = 0; j < 4; j++) {
    for (let axis = 0; axis < 3; axis++) {
      const p = from + 12 * j + axis,
        r = 21 * j + axis;
      const p0 = points[p],
        p1 = points[p + 3],
        p2 = points[p + 6],
        p3 = points[p + 9];
      const l1 = (p0 + p1) * 0.5,
        middle = (p1 + p2) * 0.5,
        r2 = (p2 + p3) * 0.5;
      const l2 = (l1 + middle) * 0.5,
        r1 = (middle + r2) * 0.5;
      rows[r] = p0;
      rows[r + 3] = l1;
      rows[r + 6] = l2;
      rows[r + 9] = (l2 + r1) * 0.5;
      rows[r + 12] = r1;
      rows[r + 15] = r2;
      rows[r + 18] = p3;
    }
  }
  for (let half = 0; half < 2; half++) {
    for (let k = 0; k < 12; k++) {
      const r = 9 * half + k,
        low = at + 48 * half + k,
        high = low + 96;
      const p0 = rows[r],
        p1 = rows[r + 21],
        p2 = rows[r + 42],
        p3 = rows[r + 63];
      const l1 = (p0 + p1) * 0.5,
        middle = (p1 + p2) * 0.5,
        r2 = (p2 + p3) * 0.5;
      const l2 = (l1 + middle) * 0.5,
        r1 = (middle + r2) * 0.5;
      out[low] = p0;
      out[low + 12] = l1;
      out[low + 24] = l2;
      out[low + 36] = out[high] = (l2 + r1) * 0.5;
      out[high + 12] = r1;
      out[high + 24] = r2;
      out[high + 36] = p3;
    }
  }
}

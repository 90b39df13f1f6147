// A triangle whose first angle is nearly 0 or π, measured so that it does not matter which corner is first.

/** Where the tangent of the first angle is above this, that corner serves as well as any. */
export const THIN: number = 2 ** -19;

/** A corner is straight if its tangent is below this. */
const STRAIGHT: number = 2 ** -21;
/** How far a coordinate may be from the one that was meant, as a share of it. */
const ROUNDING: number = 2 ** -23;

/** The cross product of two edges of the triangle that was last measured, or zeros if it has no area. */
export const cross: Float64Array = /* @__PURE__ */ new Float64Array(3);
/** At each corner, the dot product of the two edges that leave it. */
export const cosines: Float64Array = /* @__PURE__ */ new Float64Array(3);
/** x y z of the edge opposite each corner. */
const edges: Float64Array = /* @__PURE__ */ new Float64Array(9);

/** `a`, `b` and `c` are where the corners start in `positions`. */
export function measureThin(positions: Float32Array, a: number, b: number, c: number): void {
  for (let k = 0; k < 3; k++) {
    edges[k] = positions[c + k] - positions[b + k];
    edges[3 + k] = positions[a + k] - positions[c + k];
    edges[6 + k] = positions[b + k] - positions[a + k];
  }
  let widest = 0;
  for (let corner = 0; corner < 3; corner++) {
    const e = 3 * ((corner + 1) % 3),
      f = 3 * ((corner + 2) % 3);
    cosines[corner] = -(
      edges[e] * edges[f] +
      edges[e + 1] * edges[f + 1] +
      edges[e + 2] * edges[f + 2]
    );
    if (cosines[corner] < cosines[widest]) widest = corner;
  }

  // The widest corner has the two shortest edges, whose product loses the least.
  const e = 3 * ((widest + 1) % 3),
    f = 3 * ((widest + 2) % 3);
  let isOnOneLine = true;
  for (let k = 0; k < 3; k++) {
    const i = (k + 1) % 3,
      j = (k + 2) % 3;
    cross[k] = edges[e + i] * edges[f + j] - edges[e + j] * edges[f + i];
    const rounding =
      swayOf(positions, a, 0, i, j) + swayOf(positions, b, 3, i, j) + swayOf(positions, c, 6, i, j);
    isOnOneLine &&= Math.abs(cross[k]) <= ROUNDING * rounding;
  }
  const sine = Math.sqrt(cross[0] * cross[0] + cross[1] * cross[1] + cross[2] * cross[2]);
  // A small triangle far from the origin is all within rounding too, but its corners are not straight.
  if (isOnOneLine && sine <= -STRAIGHT * cosines[widest]) cross[0] = cross[1] = cross[2] = 0;
}

/** How much the cross product, seen in the plane of axes i and j, changes with one corner's coordinates. */
function swayOf(positions: Float32Array, at: number, edge: number, i: number, j: number): number {
  return (
    Math.abs(positions[at + i] * edges[edge + j]) + Math.abs(positions[at + j] * edges[edge + i])
  );
}

// How much a patch bends: two numbers A and B such that, anywhere on it and for any step (du, dv),
//
//   |p_uu·du² + 2·p_uv·du·dv + p_vv·dv²| ≤ A·du² + B·dv².
//
// By Taylor's theorem, any triangle that fits in a box of a × b in (u, v) is then within (A·a² + B·b²) / 8 of
// the surface. Raised to degree 3 × 3, the three derivatives are the same weighted mean of their 16 control
// vectors, so the inequality need only hold for those.

export interface Bend {
  alongU: number;
  alongV: number;
}

/** How much of the twist goes to each direction at first. It only matters where one of them is straight. */
const TWIST_SHARE: number = 0.5;

/** The control nets of p_uu, p_uv and p_vv, and of a first derivative on the way there. */
const [uu, uv, vv, first]: Float64Array[] = /* @__PURE__ */ Array.from(
  { length: 4 },
  () => new Float64Array(48),
);
const net: Float64Array = /* @__PURE__ */ new Float64Array(48);

/** Numbers between a net's neighbouring points. */
const enum Step {
  U = 3,
  V = 12,
}

export function measureBend(points: Float32Array, patch: number, bend: Bend): void {
  for (let k = 0; k < 48; k++) net[k] = points[patch + k];
  differentiate(net, Step.U, Step.V, first);
  differentiate(first, Step.U, Step.V, uu);
  differentiate(first, Step.V, Step.U, uv);
  differentiate(net, Step.V, Step.U, first);
  differentiate(first, Step.V, Step.U, vv);

  // The ratio of A to B is a guess at the best. Their size is then the least that can be proven.
  const twist = TWIST_SHARE * longest(uv),
    a = longest(uu) + twist,
    b = longest(vv) + twist;
  const excess = largestBend(a > 0 ? 1 / a : 0, b > 0 ? 1 / b : 0);
  bend.alongU = excess * a;
  bend.alongV = excess * b;
}

/** The derivative of each of a net's four curves in one direction, as a cubic again. */
function differentiate(from: Float64Array, along: Step, across: Step, to: Float64Array): void {
  for (let curve = 0; curve < 4 * across; curve += across) {
    for (let k = curve; k < curve + 3; k++) {
      const d0 = from[k + along] - from[k],
        d1 = from[k + 2 * along] - from[k + along],
        d2 = from[k + 3 * along] - from[k + 2 * along];
      to[k] = 3 * d0;
      to[k + along] = d0 + 2 * d1;
      to[k + 2 * along] = 2 * d1 + d2;
      to[k + 3 * along] = 3 * d2;
    }
  }
}

function longest(vectors: Float64Array): number {
  let most = 0;
  for (let k = 0; k < 48; k += 3) {
    const squared = vectors[k] ** 2 + vectors[k + 1] ** 2 + vectors[k + 2] ** 2;
    if (squared > most) most = squared;
  }
  return Math.sqrt(most);
}

/**
 * A bound on the left side, over the steps (√overA · cos θ, √overB · sin θ). As θ turns, the vector there runs
 * round the ellipse m + p·cos 2θ + q·sin 2θ.
 */
function largestBend(overA: number, overB: number): number {
  const overBoth = Math.sqrt(overA * overB);
  let most = 0;
  for (let point = 0; point < 48; point += 3) {
    // prettier-ignore
    let mm = 0, mp = 0, mq = 0, pp = 0, pq = 0, qq = 0;
    for (let k = point; k < point + 3; k++) {
      const m = 0.5 * (overA * uu[k] + overB * vv[k]),
        p = m - overB * vv[k],
        q = overBoth * uv[k];
      mm += m * m;
      mp += m * p;
      mq += m * q;
      pp += p * p;
      pq += p * q;
      qq += q * q;
    }
    // |m + e|² = |m|² + 2·m·e + |e|², with each term at its largest.
    const majorAxisSquared = 0.5 * (pp + qq) + Math.sqrt(0.25 * (pp - qq) ** 2 + pq * pq),
      squared = mm + 2 * Math.sqrt(mp * mp + mq * mq) + majorAxisSquared;
    if (squared > most) most = squared;
  }
  return Math.sqrt(most);
}

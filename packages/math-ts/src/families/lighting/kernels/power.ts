// x^y as exp(y·ln x), from two small tables and a short series for what lies between their entries.
// It is within 1e-7 of `Math.pow`, which would take most of the time of lighting a vertex.

const LOG_STEPS: number = 1024;
const EXP_STEPS: number = 32;
/** Callers drop powers below 2⁻²⁴, about e⁻¹⁷. */
const EXP_RANGE: number = 18;

const logs: Float64Array = /* @__PURE__ */ new Float64Array(LOG_STEPS + 1);
const inverses: Float64Array = /* @__PURE__ */ new Float64Array(LOG_STEPS + 1);
const exps: Float64Array = /* @__PURE__ */ new Float64Array(EXP_STEPS * EXP_RANGE + 1);

/** Fills the tables on first use, so that importing does no work. */
export function preparePower(): void {
  if (exps[0] === 1) return;
  for (let i = 1; i <= LOG_STEPS; i++) {
    logs[i] = Math.log(i / LOG_STEPS);
    inverses[i] = LOG_STEPS / i;
  }
  for (let i = 0; i < exps.length; i++) exps[i] = Math.exp(-i / EXP_STEPS);
}

/** max(cosine, 0)^exponent, for a result of at least 2⁻²⁴. A cosine rounded above 1 counts as 1. */
export function power(cosine: number, exponent: number): number {
  if (cosine >= 1) return 1;
  if (!(cosine > 1 / 32)) return Math.max(cosine, 0) ** exponent;
  const i = (cosine * LOG_STEPS + 0.5) | 0;
  const r = cosine * inverses[i] - 1;
  const y = -exponent * (logs[i] + r * (1 + r * (-1 / 2 + r * (1 / 3))));
  if (y >= EXP_RANGE) return 0;
  const j = (y * EXP_STEPS + 0.5) | 0;
  const s = j / EXP_STEPS - y;
  return exps[j] * (1 + s * (1 + s * (1 / 2 + s * (1 / 6))));
}

// The functions that slerp needs. Angles are in half turns, and each function is a polynomial through Chebyshev
// nodes, good to about 1e-7.

/** Added to a squared chord, so that equal quaternions give no 0 / 0. */
export const NEARLY_ZERO: number = 1e-20;

/** 2·asin(√c / 2) / π, for a squared chord c up to 2. */
export function angleOfChord(c: number): number {
  const tail = 1.94038683e-4 + c * (7.47584061e-5 + c * (-1.66436542e-5 + c * 7.76401841e-6));
  return Math.sqrt(c) * (0.318309912 + c * (0.0132616635 + c * (1.50184059e-3 + c * tail)));
}

/** sin πx, for |x| up to ½. */
export function sineOfSmall(x: number): number {
  const s = x * x;
  return (
    x * (3.14159264 + s * (-5.16771008 + s * (2.55007739 + s * (-0.598290411 + s * 0.0776559122))))
  );
}

/** sin πx. Each whole half turn changes the sign. */
export function sine(x: number): number {
  if (Math.abs(x) <= 0.5) return sineOfSmall(x);
  const halfTurns = Math.round(x);
  return sineOfSmall(halfTurns & 1 ? halfTurns - x : x - halfTurns);
}

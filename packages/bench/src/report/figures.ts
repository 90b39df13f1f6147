// Numbers as text, with no more digits than their spread supports.

import type { Estimate, Ratio } from './statistics.js';

export const ABSENT: string = '–';

export const count = (value: number): string => value.toLocaleString('en');

export const percent = (share: number): string => `${Math.round(100 * share)}%`;

export function significant(value: number, digits: number = 2): string {
  return value.toLocaleString('en', {
    minimumSignificantDigits: digits,
    maximumSignificantDigits: digits,
  });
}

/**
 * The power of ten of the last digit to show. There are two digits, or one where half the processes'
 * range is a unit of the first. A 1 or a 2 keeps its second, without which it could be a third out.
 */
function lastPlace({ median, low, high, byProcess }: Estimate): number {
  const placeOf = (value: number): number => Math.floor(Math.log10(value));
  const first = placeOf(Number(median.toPrecision(2))),
    unit = 10 ** first;
  const isVague =
    byProcess.length > 1 && (high - low) / 2 >= unit && median >= 3 * unit && low >= unit;
  return isVague ? first : first - 1;
}

function toPlace(value: number, place: number, round: (value: number) => number): string {
  const decimals = Math.max(0, -place),
    units = Number((value / 10 ** place).toPrecision(12));
  return (round(units) * 10 ** place).toLocaleString('en', {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}

/** The median alone. */
export function figure(estimate: Estimate | undefined): string {
  if (!estimate || !(estimate.median > 0)) return ABSENT;
  return toPlace(estimate.median, lastPlace(estimate), Math.round);
}

/** The range of the processes, rounded outwards, such as ' (5.7–6.1)'. One process has none. */
export function range(estimate: Estimate | undefined): string {
  if (!estimate || !(estimate.median > 0) || estimate.byProcess.length === 1) return '';
  const place = lastPlace(estimate);
  return ` (${toPlace(estimate.low, place, Math.floor)}–${toPlace(estimate.high, place, Math.ceil)})`;
}

/** Marked ≈ where the difference is within the noise. */
export function times(ratio: Ratio | undefined): string {
  return ratio ? `${ratio.isNoise ? '≈' : ''}${figure(ratio)}×` : ABSENT;
}

export function timesWithRange(ratio: Ratio | undefined): string {
  return times(ratio) + range(ratio);
}

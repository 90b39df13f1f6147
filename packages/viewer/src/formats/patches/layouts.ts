// The ways that a list of numbers can be Bézier patches. Each starts with the count of patches.

import { counted } from '../../common/words.js';
import { MAX_DEGREE, type Patch } from '../bezier-patches.js';

/** Why a layout does not fit, and the place of the number at fault. */
export interface Misfit {
  reason: string;
  index: number;
}

export type Layout = (numbers: Float64Array) => Patch[] | Misfit;

const isWithin = (value: number, low: number, high: number): boolean =>
  Number.isInteger(value) && value >= low && value <= high;

const cutShort = (numbers: Float64Array, where: string): Misfit => ({
  reason: `the file is cut short ${where}`,
  index: numbers.length - 1,
});

const goesOn = (numbers: Float64Array, index: number): Misfit => ({
  reason: `${counted(numbers.length - index, 'more number')} follow the ${counted(numbers[0], 'patch', 'patches')} that the file promises`,
  index,
});

/** 16 vertex numbers from 1 for each patch, a count of vertices, and the vertices. */
export const newell: Layout = (numbers) => {
  const countAt = 1 + 16 * numbers[0],
    vertexCount = numbers[countAt];
  const highest =
    countAt < numbers.length && Number.isInteger(vertexCount) ? vertexCount : Infinity;
  for (let index = 1; index < Math.min(countAt, numbers.length); index++)
    if (!isWithin(numbers[index], 1, highest))
      return {
        reason: `expected a vertex's number from 1${highest < Infinity ? ` to ${highest}` : ''}, but found ${numbers[index]}`,
        index,
      };
  if (countAt >= numbers.length) return cutShort(numbers, 'before its vertices');
  if (highest === Infinity)
    return { reason: `expected the count of vertices, but found ${vertexCount}`, index: countAt };
  const end = countAt + 1 + 3 * vertexCount;
  if (end > numbers.length)
    return cutShort(numbers, `within its ${counted(vertexCount, 'vertex', 'vertices')}`);
  if (end < numbers.length) return goesOn(numbers, end);
  return Array.from({ length: numbers[0] }, (_, patch) => ({
    degrees: [3, 3],
    points: Float64Array.from(
      { length: 48 },
      (_, k) => numbers[countAt + 3 * numbers[1 + 16 * patch + Math.floor(k / 3)] - 2 + (k % 3)],
    ),
  }));
};

/** Two degrees for each patch, the second varying fastest, then its points. `excess` is 1 where they are counts of points. */
export const bpt =
  (excess: 0 | 1): Layout =>
  (numbers) => {
    const patches: Patch[] = [];
    let index = 1;
    while (patches.length < numbers[0]) {
      const where = `in patch ${patches.length + 1} of ${numbers[0]}`;
      if (index + 2 > numbers.length) return cutShort(numbers, where);
      const degrees: Patch['degrees'] = [numbers[index + 1] - excess, numbers[index] - excess];
      if (!degrees.every((degree) => isWithin(degree, 1, MAX_DEGREE)))
        return {
          reason: `expected two degrees from 1 to ${MAX_DEGREE} ${where}, but found ${numbers[index]} and ${numbers[index + 1]}`,
          index,
        };
      const start = index + 2;
      index = start + 3 * (degrees[0] + 1) * (degrees[1] + 1);
      if (index > numbers.length) return cutShort(numbers, where);
      patches.push({ degrees, points: numbers.subarray(start, index) });
    }
    return index < numbers.length ? goesOn(numbers, index) : patches;
  };

/** 48 numbers for each patch. The count is not checked, since it is sometimes wrong. */
export const bez: Layout = (numbers) => {
  const count = (numbers.length - 1) / 48;
  if (!Number.isInteger(count) || count === 0)
    return cutShort(
      numbers,
      `in patch ${Math.floor(count) + 1}, which has ${(numbers.length - 1) % 48} of its 48 numbers`,
    );
  return Array.from({ length: count }, (_, patch) => ({
    degrees: [3, 3],
    points: numbers.subarray(1 + 48 * patch, 49 + 48 * patch),
  }));
};

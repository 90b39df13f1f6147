// Bézier patch files. None of them is marked, so the layout is the one that uses up every number.

import { bezier } from '@eyespace/core-as';
import { counted } from '../../common/words.js';
import { List } from '../list.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { decodeText } from '../text/encoding.js';
import { Char, Scanner } from '../text/scanner.js';
import { bez, bpt, type Misfit, newell, type Patch } from './layouts.js';

const SEMICOLON: number = 59;

export function readPatches(source: Source, text: Uint8Array): RawModel {
  const scanner = new Scanner(
    source,
    text.map((c) => (c === SEMICOLON ? Char.Space : c)),
  );
  const patches = chooseLayout(scanner);
  scanner.warnOfMixedDecimals();
  const low = patches.filter(({ degrees }) => Math.max(...degrees) <= 3);
  const high = patches.filter(({ degrees }) => Math.max(...degrees) > 3);
  const bicubic = new Float64Array(48 * low.length);
  low.forEach(({ points, degrees }, i) => {
    if (points.length === 48) bicubic.set(points, 48 * i);
    else bezier.elevatePatch(points, degrees, [3, 3], bicubic.subarray(48 * i, 48 * i + 48));
  });
  return {
    parts: high.length > 0 ? [tessellate(high, source.stem)] : [],
    patches: low.length > 0 ? bicubic : undefined,
  };
}

/** Every number, and where each starts. */
function readNumbers(scanner: Scanner): { numbers: Float64Array; starts: Uint32Array } {
  // A comma cannot be a decimal one if it ends a word, or shares it with a point or another comma.
  const opening = decodeText(scanner.bytes.subarray(0, 1 << 16)).replace(/#.*/g, '');
  scanner.commaSeparates = /,(\s|$)|,[^\s,.]*[,.]|\.\d*,/.test(opening);
  const numbers = new List(Float64Array),
    starts = new List(Uint32Array);
  while (scanner.findWord()) {
    if (scanner.commaSeparates && scanner.bytes[scanner.at] === Char.Comma) {
      scanner.at++;
      continue;
    }
    starts.push(scanner.at);
    const value = scanner.number('a number');
    if (!Number.isFinite(Math.fround(value))) throw scanner.error('a number here is not finite');
    numbers.push(value);
  }
  return { numbers: numbers.values(), starts: starts.values() };
}

function chooseLayout(scanner: Scanner): Patch[] {
  const { numbers, starts } = readNumbers(scanner),
    { source } = scanner,
    { extension } = source;
  if (numbers.length === 0 || (numbers.length === 1 && numbers[0] === 0)) return [];
  if (!Number.isInteger(numbers[0]) || numbers[0] < 0)
    throw scanner.error(`expected a count of Bézier patches, but found ${numbers[0]}`, starts[0]);

  const outcomes = {
    newell: newell(numbers),
    degrees: bpt(0)(numbers),
    counts: bpt(1)(numbers),
    bez: bez(numbers),
  };
  // What is left of another layout may be a whole .bez, so a start that is clearly the other's rules that out.
  const heldPast = (outcome: Patch[] | Misfit, index: number): boolean =>
    !Array.isArray(outcome) && outcome.index > index;
  const isOther =
    extension !== 'bez' &&
    (heldPast(outcomes.newell, 16) || (extension === 'bpt' && heldPast(outcomes.degrees, 2)));
  const all = Object.values(outcomes).filter((outcome) => !isOther || outcome !== outcomes.bez);
  const fits = all.filter(
    (outcome): outcome is Patch[] => Array.isArray(outcome) && outcome.length === numbers[0],
  );
  const hinted =
    extension === 'bez'
      ? [outcomes.bez]
      : extension === 'bpt'
        ? [outcomes.degrees, outcomes.counts]
        : [];
  const chosen = fits.length === 1 ? fits[0] : fits.find((fit) => hinted.includes(fit));
  if (chosen === outcomes.counts && chosen.some(({ points }) => points.length !== 48))
    source.warn(
      'its degrees were read as counts of points, since there are too few points for them',
    );
  if (chosen) return chosen;
  if (fits.length > 1)
    throw scanner.error(
      'its numbers fit more than one layout of patches; name the file .bpt or .bez',
      starts[0],
    );

  // A layout that held for a whole patch is what the file is, although its numbers may also divide by 48.
  const [furthest] = [outcomes.newell, outcomes.degrees, outcomes.counts]
    .filter(
      (outcome): outcome is Misfit =>
        !Array.isArray(outcome) && (extension !== 'bpt' || outcome !== outcomes.newell),
    )
    .sort((a, b) => b.index - a.index);
  const isBez =
    extension === 'bez' ||
    (extension !== 'bpt' && furthest.index < Math.min(15, numbers.length - 1));
  const outcome =
    scanner.commaSeparates && hinted.length === 0
      ? outcomes.newell
      : isBez
        ? outcomes.bez
        : furthest;
  if (!Array.isArray(outcome)) throw scanner.error(outcome.reason, starts[outcome.index]);
  source.warn(
    `it promises ${counted(numbers[0], 'patch', 'patches')} but holds ${outcome.length}, which were all read`,
  );
  return outcome;
}

/** Patches above degree 3, which the core's batch calls do not take. */
function tessellate(patches: Patch[], name: string): RawPart {
  const segments = Math.min(Math.max(Math.floor(Math.sqrt(2 ** 19 / patches.length)), 4), 64),
    side = segments + 1;
  const positions = new Float64Array(3 * side * side * patches.length),
    indices = new List(Uint32Array);
  let vertex = 0;
  for (const { degrees, points } of patches) {
    const [alongU, alongV] = degrees.map((degree) =>
      Array.from({ length: side }, (_, i) => bezier.bernstein<number[]>(degree, i / segments, [])),
    );
    const curve = new Float64Array(3 * (degrees[0] + 1));
    for (let j = 0; j < side; j++) {
      curve.fill(0);
      points.forEach(
        (value, at) =>
          (curve[at % curve.length] += alongV[j][Math.floor(at / curve.length)] * value),
      );
      for (let i = 0; i < side; i++, vertex++) {
        for (let at = 0; at < curve.length; at++)
          positions[3 * vertex + (at % 3)] += alongU[i][Math.floor(at / 3)] * curve[at];
        if (i < segments && j < segments)
          for (const step of [0, 1, side, 1, side + 1, side]) indices.push(vertex + step);
      }
    }
  }
  return { name, positions, indices: indices.values() };
}

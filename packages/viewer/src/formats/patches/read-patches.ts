// Bézier patch files. None of them is marked, so the layout is the one that uses up every number.

import { counted } from '../../common/words.js';
import { modelOfPatches, type Patch } from '../bezier-patches.js';
import { List } from '../list.js';
import type { RawModel, Source } from '../source.js';
import { decodeText } from '../text/encoding.js';
import { Char, Scanner } from '../text/scanner.js';
import { bez, bpt, type Misfit, newell } from './layouts.js';

const SEMICOLON: number = 59;

export function readPatches(source: Source, text: Uint8Array): RawModel {
  const scanner = new Scanner(
    source,
    text.map((c) => (c === SEMICOLON ? Char.Space : c)),
  );
  const patches = chooseLayout(scanner);
  scanner.warnOfMixedDecimals();
  return modelOfPatches(patches, source.stem);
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

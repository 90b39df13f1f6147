// Text STL: a part for each solid.

import { MAX_CORNERS } from '../limits.js';
import { gather, List, sequence } from '../list.js';
import { withoutComment } from '../text/comments.js';
import { triangulate } from '../polygons.js';
import type { RawModel, RawPart, Source } from '../source.js';
import { Scanner } from '../text/scanner.js';

/** In bytes. Less than this cannot hide a triangle. */
const SHORTEST_FACET: number = 64;
const AFTER_NAME: RegExp = /(^|\s)(facet\s+(normal|outer)|end ?solid)\b/i;

export function readTextStl(source: Source, text: Uint8Array): RawModel {
  const scanner = new Scanner(source, text),
    parts: RawPart[] = [];
  while (scanner.findWord()) {
    // Some programs wrap a solid in another, or close it twice.
    if (parts.length > 0 && takesEnd(scanner, 'solid')) {
      scanner.rest();
      continue;
    }
    const isNamed = scanner.takes('solid');
    if (!isNamed && parts.length > 0) {
      if (scanner.end - scanner.at > SHORTEST_FACET)
        throw scanner.expected("'solid' or the end of the file");
      source.warn('a few words after the last solid were ignored');
      break;
    }
    const name = isNamed ? readName(scanner, AFTER_NAME) : '';
    parts.push(readSolid(scanner, name || source.stem));
    readName(scanner, /\ssolid\s.*facet\s/i);
  }
  scanner.warnOfMixedDecimals();
  return { parts };
}

/** The rest of the line, or as far as `next` if the file goes on in the same line. */
function readName(scanner: Scanner, next: RegExp): string {
  const start = scanner.at,
    line = ` ${scanner.rest()}`,
    end = line.search(next);
  if (end < 0) return withoutComment(line);
  scanner.at = start;
  for (let words = line.slice(0, end).match(/\S+/g)?.length ?? 0; words > 0; words--) {
    scanner.skipBlanks();
    scanner.skipWord();
  }
  return line.slice(0, end).trim();
}

/** `end facet` is written too, beside `endfacet`. */
function takesEnd(scanner: Scanner, what: string): boolean {
  if (scanner.takes(`end${what}`)) return true;
  const { at } = scanner;
  if (scanner.takes('end') && scanner.hasWord() && scanner.takes(what)) return true;
  scanner.at = at;
  return false;
}

/** As in `endsolidPart`. */
function takesGluedEnd(scanner: Scanner): boolean {
  const { at } = scanner;
  if (scanner.word().startsWith('endsolid')) return true;
  scanner.at = at;
  return false;
}

function readSolid(scanner: Scanner, name: string): RawPart {
  const points = new List(Float64Array),
    sizes = new List(Uint32Array);
  for (;;) {
    scanner.findWord();
    if (scanner.takes('facet')) sizes.push(readFacet(scanner, points));
    else if (takesEnd(scanner, 'solid')) break;
    else if (scanner.takes('color')) scanner.skipWords();
    else if (scanner.takes('solid')) readName(scanner, AFTER_NAME);
    else if (takesGluedEnd(scanner)) break;
    else throw scanner.expected("'facet' or 'endsolid'");
  }
  let positions = points.values();
  if (positions.length !== 9 * sizes.length)
    positions = gather(
      positions,
      triangulate(positions, { sizes: sizes.values(), corners: sequence(positions.length / 3) }),
    );
  return { name, positions, indices: sequence(positions.length / 3), isFaceted: true };
}

/** Returns its number of corners. */
function readFacet(scanner: Scanner, points: List<Float64Array>): number {
  const next = (keyword: string): boolean => scanner.findWord() && scanner.takes(keyword);
  // The normal is skipped unread: it may be missing, or any spelling of NaN.
  for (let words = 0; !next('outer'); words++) {
    if (words > 3 || !scanner.hasWord()) throw scanner.expected("'outer loop'");
    scanner.skipWord();
  }
  if (!next('loop')) throw scanner.expected("'loop'");
  let size = 0;
  for (; next('vertex'); size++) {
    const at = points.extend(3);
    for (let k = 0; k < 3; k++) {
      scanner.findWord();
      points.array[at + k] = scanner.number('a coordinate of a vertex');
    }
  }
  if (size < 3) throw scanner.expected("'vertex'");
  if (size > MAX_CORNERS)
    throw scanner.error(`a facet has ${size} corners, and the limit is ${MAX_CORNERS}`);
  if (!takesEnd(scanner, 'loop')) throw scanner.expected("'vertex' or 'endloop'");
  scanner.findWord();
  if (!takesEnd(scanner, 'facet')) throw scanner.expected("'endfacet'");
  return size;
}

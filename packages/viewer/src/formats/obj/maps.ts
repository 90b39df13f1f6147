// MTL's texture statements: options, each with its numbers, and then a file's name.

import { quote } from '../../common/words.js';
import type { Source, UvTransform } from '../source.js';
import { withoutComment } from '../text/comments.js';

export interface MapStatement {
  library: Source;
  /** As it is written, and then with what may be a comment or an escape taken as one. */
  paths: string[];
  isClamped: boolean;
  transform: UvTransform;
}

const NUMBER: string = String.raw`\s+[-+]?[.,\d]+(?:e[-+]?\d+)?(?=\s)`;
const OPTION: RegExp = new RegExp(
  String.raw`^-(?:([ost]|mm|bm|boost|texres)((?:${NUMBER}){1,3})|(blend[uv]|cc|clamp|imfchan|type|colorspace)\s+(\S+))\s+`,
  'i',
);

/** Undefined if it names no file. */
export function parseMap(library: Source, statement: string): MapStatement | undefined {
  const options = new Map<string, string>();
  let rest = statement;
  for (let match = OPTION.exec(rest); match; match = OPTION.exec(rest)) {
    rest = rest.slice(match[0].length);
    options.set((match[1] ?? match[3]).toLowerCase(), (match[2] ?? match[4]).trim().toLowerCase());
  }
  const numbers = (option: string): number[] =>
    options.get(option)?.replaceAll(',', '.').split(/\s+/).map(Number) ?? [];
  const [left = 0, bottom = 0] = numbers('o'),
    [width = 1, height = 1] = numbers('s'),
    [base = 0, gain = 1] = numbers('mm');
  if (base !== 0 || gain !== 1) library.warn(`the texture option ${quote('-mm')} was left out`);
  if (numbers('t').some(Boolean)) library.warn(`the texture option ${quote('-t')} was left out`);
  if (!['m', undefined].includes(options.get('imfchan')))
    library.warn(`the texture option ${quote('-imfchan')} was left out`);

  const bare = withoutComment(rest),
    spellings = [/\.\w+"?$/.test(bare) ? bare : rest, rest, bare.replaceAll('\\ ', ' ')];
  const paths = [...new Set(spellings.map((path) => path.replace(/^"(.*)"$/, '$1')))];
  if (bare === '' || /^[./\\]*$/.test(paths[0])) return undefined;
  // MTL's v runs up the image.
  return {
    library,
    paths,
    isClamped: options.get('clamp') === 'on',
    transform: [width, 0, 0, -height, left, 1 - bottom],
  };
}

import { quote } from '../../common/words.js';
import { type Source } from '../source.js';
import { Char, Scanner } from '../text/scanner.js';

export const enum Type {
  Int8,
  Uint8,
  Int16,
  Uint16,
  Int32,
  Uint32,
  Int64,
  Uint64,
  Float32,
  Float64,
}

export const TYPE_BYTES: readonly number[] = [1, 1, 2, 2, 4, 4, 8, 8, 4, 8];
/** In the order of {@link Type}. */
const TYPE_NAMES: readonly string[][] = [
  ['char', 'int8'],
  ['uchar', 'uint8', 'byte'],
  ['short', 'int16'],
  ['ushort', 'uint16'],
  ['int', 'int32'],
  ['uint', 'uint32'],
  ['int64'],
  ['uint64'],
  ['float', 'float32'],
  ['double', 'float64'],
];

export interface Property {
  name: string;
  type: Type;
  /** For a list, the type of its length. */
  lengthType: Type | undefined;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface Header {
  format: 'ascii' | 'binary_little_endian' | 'binary_big_endian';
  elements: Element[];
  /** From its `TextureFile` comments. */
  texturePaths: string[];
  /** Where the body may start, the likelier first: its first byte can be CR or LF. */
  bodyStarts: number[];
}

const MAX_HEADER_BYTES: number = 1 << 20;

export function readHeader(source: Source, text: Uint8Array): Header {
  const opening = text.subarray(0, MAX_HEADER_BYTES);
  const scanner = new Scanner(source, opening),
    elements: Element[] = [],
    texturePaths: string[] = [];
  let format: Header['format'] | undefined;
  while (scanner.findWord() && !scanner.takes('end_header')) {
    const start = scanner.at,
      keyword = scanner.word();
    if (keyword === 'format') {
      const name = scanner.word();
      if (name !== 'ascii' && name !== 'binary_little_endian' && name !== 'binary_big_endian')
        throw scanner.error(
          `the format is ${quote(name)}, not ascii, binary_little_endian or binary_big_endian`,
        );
      format = name;
    } else if (keyword === 'element') {
      const name = scanner.word(),
        count = scanner.number(`the count of ${quote(name)}`);
      if (!Number.isInteger(count) || count < 0)
        throw scanner.error(`the count of ${quote(name)} is ${count}`);
      elements.push({ name, count, properties: [] });
    } else if (keyword === 'property') {
      if (elements.length === 0) throw scanner.error('a property comes before any element');
      elements[elements.length - 1].properties.push(readProperty(scanner));
    } else if (keyword === 'comment') {
      if (scanner.word() === 'texturefile')
        texturePaths.push(scanner.rest().replace(/^"(.*)"$/, '$1'));
    } else if (/^[-\d]/.test(keyword) && elements.length > 0) {
      throw scanner.error("the data begin, but there was no 'end_header'", start);
    }
    // By bytes, since a comment may end in a backslash that continues nothing.
    while (scanner.bytes[scanner.at] !== Char.Lf && scanner.bytes[scanner.at] !== Char.Cr)
      scanner.at++;
  }
  const word = String.fromCharCode(...opening.subarray(Math.max(scanner.at - 10, 0), scanner.at));
  if (word.toLowerCase() !== 'end_header') throw scanner.expected("'end_header'");
  if (!format) throw scanner.error("the header has no 'format' line");

  const hasLists = elements.some(
    ({ count, properties }) =>
      count > 0 && properties.some(({ lengthType }) => lengthType !== undefined),
  );
  return {
    format,
    elements,
    texturePaths,
    bodyStarts: bodyStartsAfter(text, scanner.at, hasLists),
  };
}

/** The line ends at or after `from`: where they start, and up to four of them. */
function lineEndsAt(text: Uint8Array, from: number): [start: number, ends: string] {
  let start = from;
  while (start < text.length && text[start] !== Char.Lf && text[start] !== Char.Cr) start++;
  return [
    start,
    /^[\r\n]*/.exec(String.fromCharCode(...text.subarray(start, start + 4)))?.[0] ?? '',
  ];
}

/**
 * The last line most likely ends as the first does. An earlier start would let a file that is a byte short
 * pass as whole, so it is tried only where the faces' numbers will show whether it is right.
 */
function bodyStartsAfter(text: Uint8Array, from: number, hasLists: boolean): number[] {
  const [, usual] = lineEndsAt(text, 0),
    [start, ends] = lineEndsAt(text, from);
  const likeliest = ends.startsWith(usual) ? usual.length : ends.startsWith('\r\n') ? 2 : 1;
  const others = [1, 2, 3, 4].filter(
    (length) => length <= ends.length && (length > likeliest || (length < likeliest && hasLists)),
  );
  return [likeliest, ...others].map((length) => start + length);
}

function readProperty(scanner: Scanner): Property {
  const readType = (): Type => {
    const name = scanner.word(),
      type = TYPE_NAMES.findIndex((names) => names.includes(name));
    if (type < 0)
      throw scanner.error(`${quote(name)} is not one of PLY's types, such as float or uchar`);
    return type;
  };
  const lengthType = scanner.hasWord() && scanner.takes('list') ? readType() : undefined;
  return { type: readType(), lengthType, name: scanner.word() };
}

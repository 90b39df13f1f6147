// Words and numbers, straight from bytes. Making no strings is most of the readers' speed.

import { quote } from '../../common/words.js';
import { ModelError } from '../model-error.js';
import type { Source } from '../source.js';
import { concatenate, decodeText } from './encoding.js';

export const enum Char {
  Tab = 9,
  Lf = 10,
  Cr = 13,
  Space = 32,
  Hash = 35,
  Plus = 43,
  Comma = 44,
  Minus = 45,
  Point = 46,
  Slash = 47,
  Zero = 48,
  Nine = 57,
  Backslash = 92,
  E = 101,
}

/** Or-ed into a letter, it gives the lower case. */
const enum Case {
  Lower = 32,
}

const POWERS: Float64Array = Float64Array.from({ length: 23 }, (_, i) => Number(`1e${i}`));
const PROGRESS_BYTES: number = 1 << 20;
const MAX_WORD_BYTES: number = 4096;

const isLineEnd = (c: number): boolean => c === Char.Lf || c === Char.Cr;

/** A place in a text. Lines end in CR, LF or both; `#` starts a comment; `\` continues a line. */
export class Scanner {
  /** It ends in a line end, so that no loop within a line has to look for the end of the file. */
  readonly bytes: Uint8Array;
  /** Where the file's own text ends, less any blanks. */
  readonly end: number;
  /** Whether its last line has a line end. */
  readonly isTerminated: boolean;
  at: number = 0;
  /** Whether a comma separates numbers. Otherwise it is a decimal comma. */
  commaSeparates: boolean = false;
  /** Called at the `#` of each comment that {@link findWord} passes. It must leave `at` within the line. */
  onComment: (() => void) | undefined;
  private hasDecimalPoint: boolean = false;
  private hasDecimalComma: boolean = false;
  private nextProgress: number = PROGRESS_BYTES;

  constructor(
    readonly source: Source,
    text: Uint8Array,
  ) {
    let end = text.length;
    while (end > 0 && text[end - 1] <= Char.Space) end--;
    this.end = end;
    this.isTerminated = text.subarray(end).some(isLineEnd);
    this.bytes =
      isLineEnd(text[end]) && text[end - 1] !== Char.Backslash
        ? text
        : concatenate([text.subarray(0, end), Uint8Array.of(Char.Lf, Char.Lf)]);
  }

  /** Moves to the next word on this line, and returns its first byte; or a line end or `#`. */
  skipBlanks(): number {
    const { bytes } = this;
    for (let at = this.at; ; at++) {
      const c = bytes[at];
      if (c > Char.Space ? c !== Char.Backslash && c < 0xa0 : isLineEnd(c)) {
        this.at = at;
        return c;
      }
      if (c <= Char.Space) continue;
      const length = this.oddBlankAt(at);
      if (length === 0) {
        this.at = at;
        return c;
      }
      at += length - 1;
    }
  }

  /** Whether another word follows on this line. */
  hasWord(): boolean {
    const c = this.skipBlanks();
    return c > Char.Space && c !== Char.Hash;
  }

  /** Moves to the next word, on this line or a later one. False at the end of the file. */
  findWord(): boolean {
    if (this.at > this.nextProgress) {
      this.nextProgress = this.at + PROGRESS_BYTES;
      this.source.progress(this.at / this.bytes.length);
    }
    while (this.at < this.end) {
      const { bytes } = this;
      // Most calls come at the end of a line, where there is no blank to skip.
      if (bytes[this.at] === Char.Lf && ++this.at >= this.end) break;
      if (this.hasWord()) return true;
      if (bytes[this.at] === Char.Hash) this.onComment?.();
      let { at } = this;
      while (!isLineEnd(bytes[at])) at++;
      this.at = at + 1;
    }
    this.at = this.end;
    return false;
  }

  /** Moves to the end of the line, or to its comment. */
  skipWords(): void {
    while (this.hasWord()) this.skipWord();
  }

  /** A backslash at its end continues nothing here, since names and paths can end in one. */
  skipWord(): void {
    const { bytes } = this;
    let { at } = this;
    for (let c = bytes[at]; c > Char.Space; c = bytes[++at])
      if (c === 0xc2 && this.oddBlankAt(at) > 0) break;
    this.at = at;
  }

  /** The next word on this line, in lower case; or ''. */
  word(): string {
    if (!this.hasWord()) return '';
    const start = this.at;
    this.skipWord();
    const comment = this.bytes.subarray(start, this.at).indexOf(Char.Hash);
    if (comment > 0) this.at = start + comment;
    return this.text(start, this.at).toLowerCase();
  }

  /** Takes the word here if it is `keyword`, which is in lower case, in any case. */
  takes(keyword: string): boolean {
    const { bytes, at } = this;
    for (let i = 0; i < keyword.length; i++)
      if ((bytes[at + i] | Case.Lower) !== (keyword.charCodeAt(i) | Case.Lower)) return false;
    if (!this.endsWordAt(at + keyword.length)) return false;
    this.at += keyword.length;
    return true;
  }

  /** The rest of the line, trimmed. It includes any comment, since names may hold `#`. */
  rest(): string {
    const { bytes } = this;
    this.skipBlanks();
    const start = this.at;
    while (!isLineEnd(bytes[this.at]))
      this.at +=
        (bytes[this.at] === Char.Backslash &&
          bytes[this.at - 1] <= Char.Space &&
          this.oddBlankAt(this.at)) ||
        1;
    return this.text(start, this.at)
      .replace(/[ \t]*\\[ \t]*[\r\n]+[ \t]*/g, ' ')
      .trim();
  }

  /** The next number on this line. `what` says what was expected, should it be missing; without it, that gives NaN. */
  number(what?: string): number {
    const { bytes } = this;
    let c = this.skipBlanks();
    const start = this.at,
      isNegative = c === Char.Minus;
    let at = start,
      digits = 0,
      mantissa = 0,
      exponent = 0;
    if (isNegative || c === Char.Plus) c = bytes[++at];
    for (; c >= Char.Zero && c <= Char.Nine; c = bytes[++at], digits++)
      mantissa = 10 * mantissa + (c - Char.Zero);
    if (c === Char.Point || (c === Char.Comma && !this.commaSeparates)) {
      if (c === Char.Point) this.hasDecimalPoint = true;
      else if (bytes[at + 1] > Char.Space) this.hasDecimalComma = true;
      for (c = bytes[++at]; c >= Char.Zero && c <= Char.Nine; c = bytes[++at], exponent--)
        mantissa = 10 * mantissa + (c - Char.Zero);
      digits -= exponent;
    }
    if ((c | Case.Lower) === Char.E) {
      const sign = bytes[++at];
      if (sign === Char.Minus || sign === Char.Plus) at++;
      let power = 0;
      if (!(bytes[at] >= Char.Zero && bytes[at] <= Char.Nine)) digits = 0;
      for (c = bytes[at]; c >= Char.Zero && c <= Char.Nine; c = bytes[++at])
        power = 10 * power + (c - Char.Zero);
      exponent += sign === Char.Minus ? -power : power;
    }
    const isEnded = c <= Char.Space || (c === Char.Comma && this.commaSeparates);
    if (!isEnded || digits === 0 || digits > 30 || exponent < -22 || exponent > 22)
      return this.unusualNumber(what);
    this.at = at;
    const value = exponent < 0 ? mantissa / POWERS[-exponent] : mantissa * POWERS[exponent];
    return isNegative ? -value : value;
  }

  /** Whether a word cannot go on at `at`. */
  endsWordAt(at: number): boolean {
    const c = this.bytes[at];
    return c <= Char.Space || c === Char.Hash || this.oddBlankAt(at) > 0;
  }

  /** An error about the line that holds `at`. */
  error(reason: string, at: number = this.at): ModelError {
    return new ModelError(this.source.name, reason, { line: this.lineOf(at) });
  }

  /** An error for the word here, or for the lack of one. */
  expected(what: string): ModelError {
    if (this.hasWord()) return this.error(`expected ${what}, but found ${quote(this.word())}`);
    const { at } = this;
    return this.findWord()
      ? this.error(`the line ends where ${what} should be`, at)
      : this.error(`the file is cut short: it ends where ${what} should be`);
  }

  lineOf(at: number): number {
    const { bytes } = this;
    let line = 1;
    for (let i = Math.min(at, this.end) - 1; i >= 0; i--)
      if (bytes[i] === Char.Lf || (bytes[i] === Char.Cr && bytes[i + 1] !== Char.Lf)) line++;
    return line;
  }

  /** In such a file, 1,234 may be meant as a thousand and more. */
  warnOfMixedDecimals(): void {
    if (this.hasDecimalComma && this.hasDecimalPoint)
      this.source.warn(
        'some numbers have a point and some a comma; each comma was read as a decimal comma',
      );
  }

  private text(start: number, end: number): string {
    return decodeText(this.bytes.subarray(start, Math.min(end, start + MAX_WORD_BYTES)));
  }

  /** The length of a continuation, a no-break space or a stray byte-order mark at `at`; or 0. */
  private oddBlankAt(at: number): number {
    const { bytes } = this,
      c = bytes[at];
    if (c === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
    if (c === 0xef) return bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? 3 : 0;
    if (c !== Char.Backslash) return c === 0xa0 ? 1 : 0;
    let next = at + 1;
    while (bytes[next] === Char.Space || bytes[next] === Char.Tab) next++;
    if (!isLineEnd(bytes[next])) return 0;
    return next + (bytes[next] === Char.Cr && bytes[next + 1] === Char.Lf ? 2 : 1) - at;
  }

  /** Whatever the fast path leaves: long numbers, Fortran's 1.0D+00, and C libraries' NaNs. */
  private unusualNumber(what: string | undefined): number {
    const { bytes, at: start } = this;
    let end = start;
    const goesOn = (): boolean =>
      // In 1.#INF the # starts no comment.
      bytes[end] === Char.Hash
        ? bytes[end - 1] === Char.Point && /^#(inf|ind|[qs]nan)/i.test(this.text(end, end + 5))
        : !this.endsWordAt(end) && !(this.commaSeparates && bytes[end] === Char.Comma);
    while (end < start + MAX_WORD_BYTES && goesOn()) end++;
    const word = this.text(start, end).toLowerCase().replace(/,$/, '').replace('−', '-');
    const isPlain = /^[+-]?(\d+([.,]\d*)?|[.,]\d+)([ed][+-]?\d+)?$/.test(word);
    if (what !== undefined && !isPlain && !/^[+-]?(nan(\(\w*\))?|inf(inity)?|1\.#\w+)$/.test(word))
      throw this.expected(what);
    this.at = end;
    return isPlain ? Number(word.replace(',', '.').replace('d', 'e')) : NaN;
  }
}

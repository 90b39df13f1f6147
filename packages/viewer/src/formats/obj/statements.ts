// The statements of an OBJ file, as lists.

import { counted, quote } from '../../common/words.js';
import { MAX_CORNERS } from '../limits.js';
import { List } from '../list.js';
import { withoutComment } from '../text/comments.js';
import { Char, type Scanner } from '../text/scanner.js';
import { FREE_FORM, FreeForms } from './free-form.js';

/** Faces that follow one another under the same name, material and smoothing group. */
export interface Run {
  name: string;
  material: string;
  /** 0 is off. Undefined before any `s` statement. */
  smoothing: number | undefined;
  firstFace: number;
  firstCorner: number;
}

/** Statements that say nothing about the look of a mesh. */
const IGNORED: ReadonlySet<string> = new Set(
  'vp mg lod bevel c_interp d_interp shadow_obj trace_obj maplib usemap'.split(' '),
);

export class Statements {
  readonly positions: List<Float64Array> = new List(Float64Array);
  /** As far as the last vertex that has one. NaN where a vertex has none. */
  readonly colors: List<Float32Array> = new List(Float32Array);
  readonly normals: List<Float32Array> = new List(Float32Array);
  readonly sizes: List<Uint32Array> = new List(Uint32Array);
  readonly corners: List<Uint32Array> = new List(Uint32Array);
  /** Each corner's normal, from 1, or 0. As far as the last corner that has one. */
  readonly cornerNormals: List<Uint32Array> = new List(Uint32Array);
  /** Read only for a model that has textures. */
  readonly uvs: List<Float32Array> = new List(Float32Array);
  /** As `cornerNormals`. */
  readonly cornerUvs: List<Uint32Array> = new List(Uint32Array);
  readonly freeForms: FreeForms;
  readonly runs: Run[] = [
    { name: '', material: '', smoothing: undefined, firstFace: 0, firstCorner: 0 },
  ];
  readonly libraries: Set<string> = new Set();
  hasLinesOrPoints: boolean = false;

  /** A face may come before its vertices, so the highest number is checked at the end. */
  private highestVertex: number = 0;
  private highestVertexAt: number = 0;
  private objectName: string = '';
  private readonly unknown: Set<string> = new Set();
  private hasUvs: boolean = false;
  /** How many vertices have had a colour from ZBrush's comments. */
  private painted: number = 0;

  /** Reads as far as the geometry, so that the materials can tell whether textures need coordinates. */
  constructor(private readonly scanner: Scanner) {
    this.freeForms = new FreeForms(scanner);
    scanner.onComment = () => this.readPaint();
    for (; scanner.findWord(); scanner.skipWords()) {
      const { at } = scanner;
      if (['v', 'vt', 'vn', 'f', 'fo'].some((keyword) => scanner.takes(keyword))) {
        scanner.at = at;
        break;
      }
      this.readOther(scanner.word());
    }
  }

  readGeometry(hasUvs: boolean): void {
    const { scanner } = this;
    this.hasUvs = hasUvs;
    while (scanner.findWord()) {
      if (scanner.takes('v')) this.readVertex();
      else if (scanner.takes('f')) this.readFace();
      else if (scanner.takes('vn')) this.readTriple(this.normals, 'a coordinate of a normal');
      else if (!scanner.takes('vt')) this.readOther(scanner.word());
      else if (hasUvs) this.readUv();
      scanner.skipWords();
    }
    const { colors, positions } = this,
      count = positions.length / 3;
    colors.length = Math.min(colors.length, positions.length);
    if (this.highestVertex > count)
      throw scanner.error(
        `a face uses vertex ${this.highestVertex}, but the file has only ${counted(count, 'vertex', 'vertices')}`,
        this.highestVertexAt,
      );
  }

  /** A wrong one spoils only the texture. */
  private readUv(): void {
    const { scanner, uvs } = this,
      at = uvs.extend(2);
    for (let k = 0; k < 2 && scanner.hasWord(); k++) uvs.array[at + k] = scanner.number();
  }

  /** `#MRGB`, then eight hexadecimal digits for each vertex in turn: a mask, red, green and blue. */
  private readPaint(): void {
    const { scanner, colors } = this;
    if (!scanner.takes('#mrgb')) return;
    for (const [, hex] of scanner.rest().matchAll(/[\da-f]{2}([\da-f]{6})/gi)) {
      const at = 3 * this.painted++;
      if (at >= colors.length) colors.extend(3);
      for (let k = 0; k < 3; k++)
        colors.array[at + k] = parseInt(hex.slice(2 * k, 2 * k + 2), 16) / 255;
    }
  }

  private readTriple(list: List<Float32Array> | List<Float64Array>, what: string): void {
    const { scanner } = this,
      at = list.extend(3),
      { array } = list;
    for (let k = 0; k < 3; k++) array[at + k] = scanner.number(what);
  }

  /** x y z, then a weight that only free-form surfaces use, or r g b and perhaps alpha. */
  private readVertex(): void {
    const { scanner, colors } = this;
    this.readTriple(this.positions, 'a coordinate of a vertex');
    if (!scanner.hasWord()) return;
    const red = scanner.number('a weight or a colour');
    if (!scanner.hasWord()) return;
    const start = colors.extend(this.positions.length - colors.length),
      at = colors.length - 3;
    if (start < at) colors.array.fill(NaN, start, at);
    colors.array[at] = red;
    colors.array[at + 1] = scanner.number("a vertex's green");
    colors.array[at + 2] = scanner.number("a vertex's blue");
    // Anything but numbers here is a second statement, which must not be dropped unseen.
    while (scanner.hasWord()) scanner.number('the end of the line');
  }

  private readFace(): void {
    const { scanner, corners, cornerNormals } = this,
      { bytes } = scanner;
    let size = 0;
    for (; scanner.hasWord(); size++) {
      const start = scanner.at;
      const vertex = this.readIndex(this.positions.length / 3);
      if (vertex < 1) throw this.badCorner(start);
      if (vertex > this.highestVertex) {
        this.highestVertex = vertex;
        this.highestVertexAt = start;
      }
      corners.push(vertex - 1);
      if (bytes[scanner.at] === Char.Slash) {
        scanner.at++;
        const uv = this.readIndex(this.uvs.length / 2);
        if (this.hasUvs) this.setAttribute(this.cornerUvs, uv);
      }
      if (bytes[scanner.at] === Char.Slash) {
        scanner.at++;
        this.setAttribute(cornerNormals, this.readIndex(this.normals.length / 3));
      }
      if (!scanner.endsWordAt(scanner.at)) throw this.badCorner(start);
    }
    if (size < 3 && scanner.at >= scanner.end && !scanner.isTerminated)
      throw scanner.expected("a face's next corner");
    if (size < 3) scanner.source.warn('faces with fewer than three corners were left out');
    if (size > MAX_CORNERS)
      throw scanner.error(`a face has ${size} corners, and the limit is ${MAX_CORNERS}`);
    this.sizes.push(size);
  }

  /** The latest corner's normal or texture coordinates. */
  private setAttribute(numbers: List<Uint32Array>, number: number): void {
    const { length } = this.corners;
    numbers.extend(length - numbers.length);
    numbers.array[length - 1] = number > 0 && number < 2 ** 31 ? number : 0;
  }

  /** From 1. A negative one counts back from the `count` so far. An empty slot gives 0. */
  private readIndex(count: number): number {
    const { scanner } = this,
      { bytes } = scanner;
    let { at } = scanner,
      value = 0;
    const sign = bytes[at];
    if (sign === Char.Minus || sign === Char.Plus) at++;
    for (let c = bytes[at]; c >= Char.Zero && c <= Char.Nine; c = bytes[++at])
      value = 10 * value + (c - Char.Zero);
    scanner.at = at;
    return sign === Char.Minus && value > 0 ? count + 1 - value : value;
  }

  private badCorner(start: number): Error {
    const { scanner } = this;
    scanner.at = start;
    return scanner.expected(
      `a corner such as 1 or 1/2/3, whose vertex counts from 1, or back from -1 to -${this.positions.length / 3}`,
    );
  }

  private readOther(keyword: string): void {
    const { scanner } = this,
      { source } = scanner;
    if (keyword === 'o')
      this.startRun({ name: (this.objectName = withoutComment(scanner.rest())) });
    else if (keyword === 'g')
      this.startRun({ name: withoutComment(scanner.rest()) || this.objectName });
    else if (keyword === 'usemtl') this.startRun({ material: scanner.rest() });
    else if (keyword === 'mtllib')
      this.libraries.add(
        scanner
          .rest()
          .replace(/(?<=\.mtl)\s*#.*|(^|\s)#(\s.*|$)/i, '')
          .trim(),
      );
    else if (keyword === 'fo') this.readFace();
    else if (keyword === 'l' || keyword === 'p') this.hasLinesOrPoints = true;
    else if (keyword === 's') {
      const group = scanner.word();
      this.startRun({ smoothing: group === 'on' ? 1 : Math.abs(parseInt(group)) || 0 });
    } else if (FREE_FORM.has(keyword)) this.freeForms.read(keyword, this.positions.length / 3);
    else if (/^(v|vn|f)?[-+.\d]/.test(keyword) || keyword.includes('\uFFFD'))
      // Skipping what may be a vertex would shift every later one.
      throw scanner.error(`expected a keyword such as v or f, but found ${quote(keyword)}`);
    else if (!IGNORED.has(keyword) && !this.unknown.has(keyword) && this.unknown.size < 5) {
      this.unknown.add(keyword);
      source.warn(
        `the unknown statement ${quote(keyword)} was skipped, first on line ${scanner.lineOf(scanner.at)}`,
      );
    }
  }

  private startRun(change: Partial<Run>): void {
    const { runs } = this,
      last = runs[runs.length - 1];
    if (last.firstFace === this.sizes.length) runs.pop();
    runs.push({
      ...last,
      ...change,
      firstFace: this.sizes.length,
      firstCorner: this.corners.length,
    });
  }
}

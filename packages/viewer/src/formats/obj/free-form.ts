// OBJ's free-form statements. Bézier surfaces become patches; every other kind is left out.

import { MAX_DEGREE, type Patch } from '../bezier-patches.js';
import { gather } from '../list.js';
import type { Scanner } from '../text/scanner.js';

export const FREE_FORM: ReadonlySet<string> = new Set(
  'cstype deg bmat step curv curv2 surf parm trim hole scrv sp end con ctech stech'.split(' '),
);

interface Surface {
  isBezier: boolean;
  degrees: number[];
  /** The part that is drawn: the first and last u, then v. */
  range: number[];
  /** From 0, with u varying fastest. */
  vertices: number[];
  /** Along u and along v: where each patch starts, and the last ends. */
  knots: number[][];
}

export class FreeForms {
  private readonly surfaces: Surface[] = [];
  private current: Surface | undefined;
  private isBezier: boolean = false;
  private degrees: number[] = [];

  constructor(private readonly scanner: Scanner) {}

  /** `vertexCount` is how many there are so far. */
  read(keyword: string, vertexCount: number): void {
    const { scanner, isBezier, degrees } = this,
      words: string[] = [];
    while (scanner.hasWord()) words.push(scanner.word());
    // A control vertex may be followed by /texture/normal.
    const numbers = words.map((word) => parseFloat(word.replace(',', '.')));
    if (keyword === 'cstype') this.isBezier = words.join(' ') === 'bezier';
    else if (keyword === 'deg') this.degrees = numbers;
    else if (keyword === 'parm' && this.current)
      this.current.knots[words[0] === 'v' ? 1 : 0] = numbers.slice(1);
    else if (keyword === 'end') this.current = undefined;
    else if (keyword === 'surf') {
      const vertices = numbers
        .slice(4)
        .map((index) => (index < 0 ? vertexCount + index : index - 1));
      this.current = { isBezier, degrees, range: numbers.slice(0, 4), vertices, knots: [] };
      this.surfaces.push(this.current);
    } else if (keyword === 'curv') {
      this.current = undefined;
      scanner.source.warn('free-form curves were left out');
    } else if (keyword === 'trim' || keyword === 'hole') {
      scanner.source.warn('the trimming of free-form surfaces was left out');
    }
  }

  patches(positions: Float64Array): Patch[] {
    const { source } = this.scanner;
    return this.surfaces.flatMap((surface) => {
      const { isBezier, degrees, vertices, knots, range } = surface;
      const spans = [0, 1].map((axis) => (knots[axis]?.length ?? 2) - 1),
        [width, height] = spans.map((count, axis) => count * degrees[axis] + 1);
      const isSound =
        degrees.every(
          (degree) => Number.isInteger(degree) && degree >= 1 && degree <= MAX_DEGREE,
        ) &&
        vertices.length === width * height &&
        vertices.every((vertex) =>
          [0, 1, 2].every((k) => Number.isFinite(positions[3 * vertex + k])),
        );
      if (!isBezier || !isSound) {
        source.warn(
          isBezier
            ? 'a Bézier surface was left out: its control vertices do not fit its degrees'
            : 'free-form surfaces were left out, but for plain Bézier ones',
        );
        return [];
      }
      if (
        knots.some(
          (list, axis) => list[0] !== range[2 * axis] || list.at(-1) !== range[2 * axis + 1],
        )
      )
        source.warn('a Bézier surface is drawn whole, where the file asks for a part of it');
      return cut(surface, spans, positions);
    });
  }
}

/** Neighbouring patches share a row of control vertices. */
function cut(
  { degrees: [m, n], vertices }: Surface,
  [across, down]: number[],
  positions: Float64Array,
): Patch[] {
  return Array.from({ length: across * down }, (_, patch) => {
    const left = m * (patch % across),
      top = n * Math.floor(patch / across);
    const own = new Uint32Array((m + 1) * (n + 1)).map(
      (_, i) => vertices[(top + Math.floor(i / (m + 1))) * (across * m + 1) + left + (i % (m + 1))],
    );
    return { degrees: [m, n], points: gather(positions, own) };
  });
}

import type { Work } from './crew.js';
import { Film } from './film.js';
import type { FromTracer } from './messages.js';

/** A larger view is traced at this many pixels, and stretched. */
const MAX_PIXELS: number = 1_000_000;
/** The first picture has one pixel for a square of this side, and so many samples. */
const COARSE_SIDE: number = 4;
const COARSE_SAMPLES: number = 2;

export type Errand = Pick<Work, 'task' | 'onDone'>;

/** One side's picture: a coarse film that is ready at once, under the fine one. */
export class Exposure {
  readonly films: readonly [coarse: Film, fine: Film];

  /** The size is in CSS pixels. */
  constructor(
    private readonly side: number,
    width: number,
    height: number,
    private readonly onProgress: (result: FromTracer) => void,
  ) {
    const scale = Math.min(1, Math.sqrt(MAX_PIXELS / (width * height))),
      size = (by: number): [number, number] => [
        Math.max(1, Math.round((width * scale) / by)),
        Math.max(1, Math.round((height * scale) / by)),
      ];
    this.films = [new Film(...size(COARSE_SIDE), COARSE_SAMPLES), new Film(...size(1))];
  }

  /** The lower, the sooner it needs work; `Infinity` is never. */
  get turn(): number {
    const [coarse, fine] = this.films;
    return coarse.neediest().turn < Infinity ? -1 : fine.neediest().turn;
  }

  nextDenoising(): Errand | undefined {
    for (const film of this.films) {
      const cells = film.takeForDenoising();
      if (!cells) continue;
      return {
        task: { kind: 'denoise', tiles: cells },
        onDone: (result) => {
          film.addDenoised(cells, result.denoise ?? []);
          this.onProgress(result);
        },
      };
    }
    return undefined;
  }

  /** Only while {@link turn} is finite. */
  nextTracing(): Errand {
    const film = this.films[this.turn < 0 ? 0 : 1],
      { cell } = film.neediest();
    return {
      task: { kind: 'trace', side: this.side, tile: cell.tile, sample: cell.given++ },
      onDone: (result) => {
        if (result.trace) film.add(cell, result.trace.samples);
        this.onProgress(result);
      },
    };
  }
}

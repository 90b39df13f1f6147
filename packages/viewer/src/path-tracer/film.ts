import { addSamples, develop, SAMPLE_FLOATS, type SampledTile, type Tile } from './samples.js';

/** A square of this side makes a task, which then takes some tens of milliseconds. */
const TILE_SIDE: number = 64;
export const MAX_SAMPLES: number = 1024;
/** A tile behind the divider gets one sample for this many of one in view. */
const HIDDEN_DELAY: number = 4;
/** The denoiser runs again when the samples have grown by this factor. */
const DENOISE_GROWTH: number = 1.25;

export interface Cell extends SampledTile {
  /** How many samples have been handed out. */
  given: number;
  isVisible: boolean;
  /** How many it had when it was last denoised. */
  denoised: number;
}

/** A picture as it builds up, tile by tile. */
export class Film {
  /** RGBA, and all zero where there is nothing to show yet. */
  readonly pixels: Uint8ClampedArray;
  version: number = 0;
  private readonly cells: Cell[] = [];
  private wantsDenoising: boolean = false;
  private isAtDenoiser: boolean = false;

  constructor(
    readonly width: number,
    readonly height: number,
    private readonly maxSamples: number = MAX_SAMPLES,
  ) {
    this.pixels = new Uint8ClampedArray(4 * width * height);
    for (let y = 0; y < height; y += TILE_SIDE) {
      for (let x = 0; x < width; x += TILE_SIDE) {
        const tile: Tile = {
          x,
          y,
          width: Math.min(TILE_SIDE, width - x),
          height: Math.min(TILE_SIDE, height - y),
          pictureWidth: width,
          pictureHeight: height,
        };
        this.cells.push({
          tile,
          count: 0,
          sums: new Float32Array(0),
          given: 0,
          isVisible: true,
          denoised: 0,
        });
      }
    }
    // From the middle outwards, where the subject usually is.
    const distance = ({ tile }: Cell): number =>
      Math.hypot(2 * tile.x + tile.width - width, 2 * tile.y + tile.height - height);
    this.cells.sort((a, b) => distance(a) - distance(b));
  }

  /** How many every pixel in view has. */
  get samples(): number {
    return Math.min(...this.cells.map((cell) => (cell.isVisible ? cell.count : Infinity)));
  }

  /** `from` and `to` are shares of the width. */
  setVisible(from: number, to: number): void {
    for (const cell of this.cells) {
      const { x, width } = cell.tile;
      cell.isVisible = from < to && x < to * this.width && x + width > from * this.width;
    }
  }

  /** Whether nothing shows through it, in the part that is in view. */
  get isOpaque(): boolean {
    return this.cells.every(
      ({ tile, isVisible }) =>
        !isVisible || this.pixels[4 * (tile.y * this.width + tile.x) + 3] > 0,
    );
  }

  setDenoising(isWanted: boolean): void {
    if (isWanted === this.wantsDenoising) return;
    this.wantsDenoising = isWanted;
    for (const cell of this.cells) {
      cell.denoised = 0;
      if (!isWanted && cell.count > 0) this.show(cell.tile, develop(cell));
    }
  }

  /** The cell that most needs a sample. The lower its `turn`, the sooner; `Infinity` is never. */
  neediest(): { cell: Cell; turn: number } {
    let [cell] = this.cells,
      turn = Infinity;
    for (const each of this.cells) {
      const own = each.isVisible ? each.given : HIDDEN_DELAY * (each.given + 2);
      if (own < turn && own < this.maxSamples) [cell, turn] = [each, own];
    }
    return { cell, turn };
  }

  add(cell: Cell, samples: Float32Array): void {
    if (cell.count === 0)
      cell.sums = new Float32Array(SAMPLE_FLOATS * cell.tile.width * cell.tile.height);
    addSamples(cell, samples);
    if (!this.wantsDenoising) this.show(cell.tile, develop(cell));
  }

  /** The cells to denoise now, if that is due. {@link addDenoised} must follow. */
  takeForDenoising(): Cell[] | undefined {
    const { samples, maxSamples } = this;
    if (!this.wantsDenoising || this.isAtDenoiser || samples === 0) return undefined;
    const cells = this.cells.filter(({ isVisible }) => isVisible),
      last = Math.min(...cells.map(({ denoised }) => denoised));
    if (last >= samples || samples < Math.min(DENOISE_GROWTH * last, maxSamples)) return undefined;
    this.isAtDenoiser = true;
    for (const cell of cells) cell.denoised = cell.count;
    return cells;
  }

  addDenoised(cells: readonly Cell[], pictures: readonly Uint8ClampedArray[]): void {
    this.isAtDenoiser = false;
    if (this.wantsDenoising) cells.forEach(({ tile }, i) => this.show(tile, pictures[i]));
  }

  private show({ x, y, width, height }: Tile, picture: Uint8ClampedArray): void {
    for (let row = 0; row < height; row++)
      this.pixels.set(
        picture.subarray(4 * row * width, 4 * (row + 1) * width),
        4 * ((y + row) * this.width + x),
      );
    this.version++;
  }
}

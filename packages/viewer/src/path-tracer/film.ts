import type { Task } from './messages.js';

/** About this many pixels make a task, which then takes some tens of milliseconds. */
const TASK_PIXELS: number = 4096;
export const MAX_SAMPLES: number = 1024;

/** One side's picture as it builds up, in bands of rows from the bottom. */
export class Film {
  /** The mean so far. Alpha is 0 where there is no sample yet. */
  readonly pixels: Uint8ClampedArray;
  version: number = 0;
  private readonly sums: Float32Array;
  private readonly bandPixels: number;
  private readonly bandSamples: Uint32Array;
  private tasksGiven: number = 0;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.pixels = new Uint8ClampedArray(4 * width * height);
    this.sums = new Float32Array(3 * width * height);
    this.bandPixels = width * Math.ceil(TASK_PIXELS / width);
    this.bandSamples = new Uint32Array(Math.ceil((width * height) / this.bandPixels));
  }

  /** How many every pixel has. */
  get samples(): number {
    return Math.min(...this.bandSamples);
  }

  /** How many passes have been handed out, or `Infinity` if that is all of them. */
  get passesGiven(): number {
    const passes = this.tasksGiven / this.bandSamples.length;
    return passes < MAX_SAMPLES ? passes : Infinity;
  }

  nextTask(): Pick<Task, 'firstPixel' | 'count' | 'sample'> {
    const bands = this.bandSamples.length,
      sample = Math.floor(this.tasksGiven / bands);
    const firstPixel = (bands - 1 - (this.tasksGiven++ % bands)) * this.bandPixels;
    return {
      firstPixel,
      count: Math.min(this.bandPixels, this.width * this.height - firstPixel),
      sample,
    };
  }

  add({ firstPixel, count }: Task, radiance: Float32Array): void {
    const { sums, pixels } = this,
      scale = 255 / ++this.bandSamples[firstPixel / this.bandPixels];
    for (let i = 0, pixel = firstPixel; i < count; i++, pixel++) {
      for (let k = 0; k < 3; k++)
        pixels[4 * pixel + k] = scale * (sums[3 * pixel + k] += radiance[3 * i + k] || 0);
      pixels[4 * pixel + 3] = 255;
    }
    this.version++;
  }
}

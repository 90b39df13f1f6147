/** A stream of numbers for each path, seeded by its pixel and sample, so that no picture depends on how its work was shared out. */
export class Random {
  private readonly states: Int32Array;

  constructor(paths: number) {
    this.states = new Int32Array(paths);
  }

  seed(path: number, pixel: number, sample: number): void {
    this.states[path] = scramble(scramble(pixel) + sample);
  }

  /** From 0 to below 1: a scrambled Weyl sequence, as in SplitMix. */
  next(path: number): number {
    return (scramble((this.states[path] += 0x9e3779b9 | 0)) >>> 8) / 2 ** 24;
  }
}

function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

// The numbers that steer a path. They depend only on its pixel and sample, so that no picture depends on
// how its work was shared out.
//
// The first choices matter most, and take points of Sobol's sequence, which fill the square more evenly
// than chance does. Each pixel and choice shuffles and scrambles it in its own way (Burley 2020).

/** The choices that are spread evenly over a pixel's samples. */
export const enum Choice {
  InPixel,
  OnEmitter,
  Bounce,
}

const TO_FRACTION: number = 2 ** -24;

export class Sampler {
  /** The last {@link pair}. */
  u: number = 0.5;
  v: number = 0.5;
  private readonly pixels: Int32Array;
  private readonly samples: Int32Array;
  private readonly states: Int32Array;

  constructor(paths: number) {
    [this.pixels, this.samples, this.states] = [0, 1, 2].map(() => new Int32Array(paths));
  }

  seed(path: number, pixel: number, sample: number): void {
    this.pixels[path] = hash(pixel);
    this.samples[path] = reverse(sample);
    this.states[path] = hash(this.pixels[path] + sample);
  }

  /** Pseudo-random, from 0 to below 1: a hashed Weyl sequence, as in SplitMix. */
  next(path: number): number {
    return (hash((this.states[path] += 0x9e3779b9 | 0)) >>> 8) * TO_FRACTION;
  }

  /** Sets `u` and `v`: evenly where the camera looks, and by chance deeper in. */
  pair(path: number, choice: Choice, depth: number): void {
    if (depth > 0) {
      this.u = this.next(path);
      this.v = this.next(path);
      return;
    }
    const seed = hash(this.pixels[path] + choice),
      index = reverse(scramble(this.samples[path], seed));
    this.u = (reverse(scramble(index, hash(seed + 1))) >>> 8) * TO_FRACTION;
    this.v = (reverse(scramble(timesPascal(index), hash(seed + 2))) >>> 8) * TO_FRACTION;
  }
}

function hash(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return bits ^ (bits >>> 16);
}

/** Flips each bit by a hash of those below it. On a fraction's bits in reverse, that is Owen's scrambling. */
function scramble(bits: number, seed: number): number {
  bits = (bits + seed) | 0;
  bits ^= Math.imul(bits, 0x6c50b47c);
  bits ^= Math.imul(bits, 0xb82f1e52);
  bits ^= Math.imul(bits, 0xc7afe638);
  return bits ^ Math.imul(bits, 0x8d22f6e6);
}

/** Sobol's second coordinate, in reverse, is the index times Pascal's triangle modulo 2. The first is the index itself. */
function timesPascal(bits: number): number {
  bits ^= bits >>> 16;
  bits ^= (bits & 0xff00ff00) >>> 8;
  bits ^= (bits & 0xf0f0f0f0) >>> 4;
  bits ^= (bits & 0xcccccccc) >>> 2;
  return bits ^ ((bits & 0xaaaaaaaa) >>> 1);
}

function reverse(bits: number): number {
  bits = ((bits >>> 1) & 0x55555555) | ((bits & 0x55555555) << 1);
  bits = ((bits >>> 2) & 0x33333333) | ((bits & 0x33333333) << 2);
  bits = ((bits >>> 4) & 0x0f0f0f0f) | ((bits & 0x0f0f0f0f) << 4);
  bits = ((bits >>> 8) & 0x00ff00ff) | ((bits & 0x00ff00ff) << 8);
  return (bits >>> 16) | (bits << 16);
}

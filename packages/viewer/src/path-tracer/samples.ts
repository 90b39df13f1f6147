// What a path brings back for its pixel. The light is Sharp + Soft, and the rest guides the denoiser.

/** A rectangle of a picture, in pixels from the bottom left. */
export interface Tile {
  x: number;
  y: number;
  width: number;
  height: number;
  pictureWidth: number;
  pictureHeight: number;
}

/** A tile, with the sum of its samples: {@link SAMPLE_FLOATS} for each pixel, in rows from the bottom. */
export interface SampledTile {
  tile: Tile;
  count: number;
  sums: Float32Array;
}

/** RGB that has no noise: what the camera sees glow, and the lamps' direct light. */
export const SHARP: number = 0;
/** RGB from emitters, the sky and other surfaces. */
export const SOFT: number = 3;
/** RGB of the first surface that was struck. */
export const ALBEDO: number = 6;
/** The square of {@link softLight}'s sum over the three colours, for its variance. */
export const SQUARE: number = 9;
/** From here on a tile keeps one sample's values, not a sum: a mean at an edge would lie on neither surface. */
export const NORMAL: number = 10;
export const POSITION: number = 13;
export const SAMPLE_FLOATS: number = 16;

/** Keeps a black surface from dividing by zero. */
export const LEAST_ALBEDO: number = 0.02;

/** One colour of the soft light as it arrives, with the surface's own colour and texture taken out. */
export function softLight(sums: Float32Array, at: number, count: number): number {
  return sums[at + SOFT] / Math.max(sums[at + ALBEDO], count * LEAST_ALBEDO);
}

/** Whether the path struck a surface that reflects. */
export function hasNormal(samples: Float32Array, at: number): boolean {
  return (
    samples[at + NORMAL] !== 0 || samples[at + NORMAL + 1] !== 0 || samples[at + NORMAL + 2] !== 0
  );
}

export function addSamples(sampled: SampledTile, samples: Float32Array): void {
  const { sums } = sampled;
  for (let at = 0; at < sums.length; at += SAMPLE_FLOATS) {
    for (let k = at; k < at + NORMAL; k++) sums[k] += samples[k];
    if (!hasNormal(sums, at))
      for (let k = at + NORMAL; k < at + SAMPLE_FLOATS; k++) sums[k] = samples[k];
  }
  sampled.count++;
}

/** A tile's mean light as RGBA. */
export function develop({ count, sums }: SampledTile): Uint8ClampedArray<ArrayBuffer> {
  const pixels = new Uint8ClampedArray((4 * sums.length) / SAMPLE_FLOATS).fill(255),
    scale = 255 / count;
  for (let at = 0, to = 0; at < sums.length; at += SAMPLE_FLOATS, to += 4)
    for (let k = 0; k < 3; k++)
      pixels[to + k] = scale * (sums[at + SHARP + k] + sums[at + SOFT + k]);
  return pixels;
}

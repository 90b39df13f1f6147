// An edge-avoiding à-trous filter (Dammertz and others 2010), steered by variance (Schied and others 2017).
//
// Only the soft light is filtered, and without the surface's colour, so textures, highlights and the lamps'
// shadows stay sharp. Neighbours are mixed only as far as noise can explain their difference, so the
// filter fades as samples come in.

import {
  ALBEDO,
  hasNormal,
  LEAST_ALBEDO,
  NORMAL,
  SAMPLE_FLOATS,
  type SampledTile,
  SHARP,
  softLight,
  SQUARE,
} from './samples.js';

/** Each reaches twice as far as the last. */
const PASSES: number = 5;
/** Two pixels mix a quarter as much when they differ by the root of this many variances. */
const TOLERANCE: number = 16;
/** A normal, then a position. */
const GUIDE_FLOATS: number = 6;
/** RGB, then the variance of their sum. */
const LIGHT_FLOATS: number = 4;
/** Half of a pixel's eight neighbours, with their weights beside its own 1. The others have it as theirs. */
const TAPS: readonly (readonly [dx: number, dy: number, weight: number])[] = [
  [1, 0, 0.7],
  [0, 1, 0.7],
  [1, 1, 0.5],
  [-1, 1, 0.5],
];

/** The tiles as one picture. */
interface Picture {
  left: number;
  bottom: number;
  width: number;
  height: number;
}

/** RGBA for each tile. Together they must fill a rectangle. */
export function denoise(tiles: readonly SampledTile[]): Uint8ClampedArray<ArrayBuffer>[] {
  const picture = pictureOf(tiles),
    area = picture.width * picture.height,
    guides = new Float32Array(GUIDE_FLOATS * area),
    moments = new Float32Array(LIGHT_FLOATS * area),
    weights = new Float32Array(area);
  let light = new Float32Array(LIGHT_FLOATS * area),
    next = moments;
  for (const sampled of tiles) unpack(sampled, picture, guides, light, moments);
  estimateVariance(picture, moments, light);
  for (let pass = 0; pass < PASSES; pass++, [light, next] = [next, light]) {
    next.set(light);
    weights.fill(1);
    for (const [dx, dy, weight] of TAPS)
      mix(picture, dx << pass, dy << pass, weight, guides, light, next, weights);
    normalize(next, weights);
  }
  return tiles.map((sampled) => compose(sampled, picture, light));
}

function pictureOf(tiles: readonly SampledTile[]): Picture {
  const left = Math.min(...tiles.map(({ tile }) => tile.x)),
    bottom = Math.min(...tiles.map(({ tile }) => tile.y));
  return {
    left,
    bottom,
    width: Math.max(...tiles.map(({ tile }) => tile.x + tile.width)) - left,
    height: Math.max(...tiles.map(({ tile }) => tile.y + tile.height)) - bottom,
  };
}

function rowStart({ tile }: SampledTile, row: number, { left, bottom, width }: Picture): number {
  return (tile.y + row - bottom) * width + tile.x - left;
}

/** `moments` gets 1, the light's mean, its mean square and 1 / samples, or zeros where nothing was struck. */
function unpack(
  sampled: SampledTile,
  picture: Picture,
  guides: Float32Array,
  light: Float32Array,
  moments: Float32Array,
): void {
  const { tile, count, sums } = sampled;
  for (let row = 0, at = 0; row < tile.height; row++) {
    const first = rowStart(sampled, row, picture);
    for (let pixel = first; pixel < first + tile.width; pixel++, at += SAMPLE_FLOATS) {
      if (!hasNormal(sums, at)) continue;
      const p = LIGHT_FLOATS * pixel;
      for (let k = 0; k < GUIDE_FLOATS; k++)
        guides[GUIDE_FLOATS * pixel + k] = sums[at + NORMAL + k];
      for (let k = 0; k < 3; k++) light[p + k] = softLight(sums, at + k, count);
      moments[p] = 1;
      moments[p + 1] = light[p] + light[p + 1] + light[p + 2];
      moments[p + 2] = sums[at + SQUARE] / count;
      moments[p + 3] = 1 / count;
    }
  }
}

/** From the samples of 3 × 3 pixels, since one pixel's own are too few. */
function estimateVariance(
  { width, height }: Picture,
  moments: Float32Array,
  light: Float32Array,
): void {
  for (let y = 0, p = 0; y < height; y++) {
    for (let x = 0; x < width; x++, p += LIGHT_FLOATS) {
      if (moments[p] === 0) continue;
      let count = 0,
        sum = 0,
        squares = 0;
      for (let j = Math.max(y - 1, 0); j < Math.min(y + 2, height); j++) {
        for (let i = Math.max(x - 1, 0); i < Math.min(x + 2, width); i++) {
          const q = LIGHT_FLOATS * (j * width + i);
          count += moments[q];
          sum += moments[q + 1];
          squares += moments[q + 2];
        }
      }
      light[p + 3] = Math.max(squares / count - (sum / count) ** 2, 0) * moments[p + 3];
    }
  }
}

/** Adds each pixel's light to that of the one at (dx, dy) from it, and that one's to it. */
function mix(
  { width, height }: Picture,
  dx: number,
  dy: number,
  weight: number,
  guides: Float32Array,
  light: Float32Array,
  sums: Float32Array,
  weights: Float32Array,
): void {
  for (let y = 0; y + dy < height; y++) {
    const end = y * width + width - Math.max(dx, 0);
    for (let a = y * width + Math.max(-dx, 0), b = a + dy * width + dx; a < end; a++, b++) {
      const nearness = onOneSurface(guides, GUIDE_FLOATS * a, GUIDE_FLOATS * b);
      if (!(nearness > 0)) continue;
      const p = LIGHT_FLOATS * a,
        q = LIGHT_FLOATS * b,
        gap = light[p] + light[p + 1] + light[p + 2] - light[q] - light[q + 1] - light[q + 2],
        noise = TOLERANCE * (light[p + 3] + light[q + 3]) + 1e-12,
        likeness = noise / (noise + gap * gap),
        share = weight * nearness * likeness * likeness;
      sums[p] += share * light[q];
      sums[p + 1] += share * light[q + 1];
      sums[p + 2] += share * light[q + 2];
      sums[p + 3] += share * share * light[q + 3];
      sums[q] += share * light[p];
      sums[q + 1] += share * light[p + 1];
      sums[q + 2] += share * light[p + 2];
      sums[q + 3] += share * share * light[p + 3];
      weights[a] += share;
      weights[b] += share;
    }
  }
}

/** 1 for two points of a plane. It falls as their normals part, and as one rises above the other. */
function onOneSurface(guides: Float32Array, p: number, q: number): number {
  const cosine =
    guides[p] * guides[q] + guides[p + 1] * guides[q + 1] + guides[p + 2] * guides[q + 2];
  if (cosine <= 0.5) return 0;
  const x = guides[q + 3] - guides[p + 3],
    y = guides[q + 4] - guides[p + 4],
    z = guides[q + 5] - guides[p + 5],
    rise =
      x * (guides[p] + guides[q]) +
      y * (guides[p + 1] + guides[q + 1]) +
      z * (guides[p + 2] + guides[q + 2]),
    squared = cosine * cosine,
    fourth = squared * squared;
  return fourth * fourth * (1 - (2 * rise * rise) / (x * x + y * y + z * z));
}

function normalize(sums: Float32Array, weights: Float32Array): void {
  for (let pixel = 0, p = 0; pixel < weights.length; pixel++, p += LIGHT_FLOATS) {
    const scale = 1 / weights[pixel];
    sums[p] *= scale;
    sums[p + 1] *= scale;
    sums[p + 2] *= scale;
    sums[p + 3] *= scale * scale;
  }
}

function compose(
  sampled: SampledTile,
  picture: Picture,
  light: Float32Array,
): Uint8ClampedArray<ArrayBuffer> {
  const { tile, count, sums } = sampled,
    pixels = new Uint8ClampedArray(4 * tile.width * tile.height).fill(255),
    scale = 255 / count;
  for (let row = 0, at = 0, to = 0; row < tile.height; row++) {
    let from = LIGHT_FLOATS * rowStart(sampled, row, picture);
    for (let x = 0; x < tile.width; x++, at += SAMPLE_FLOATS, from += LIGHT_FLOATS, to += 4) {
      for (let k = 0; k < 3; k++) {
        const albedo = Math.max(sums[at + ALBEDO + k], count * LEAST_ALBEDO);
        pixels[to + k] = scale * (sums[at + SHARP + k] + albedo * light[from + k]);
      }
    }
  }
  return pixels;
}

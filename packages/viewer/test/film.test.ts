// What lies between the paths and the picture: the sampler, the film and the denoiser.

import { expect, it } from 'vitest';
import { denoise } from '../dist/path-tracer/denoise.js';
import { Film, MAX_SAMPLES } from '../dist/path-tracer/film.js';
import { Sampler } from '../dist/path-tracer/sampler.js';
import {
  addSamples,
  ALBEDO,
  develop,
  NORMAL,
  POSITION,
  SAMPLE_FLOATS,
  SOFT,
  SQUARE,
} from '../dist/path-tracer/samples.js';

const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

it("puts one of a pixel's first 64 samples in each box of area 1/64, of any shape", () => {
  const sampler = new Sampler(1);
  for (const [pixel, choice] of [
    [0, 0],
    [1, 1],
    [987_654, 2],
  ]) {
    const points = Array.from({ length: 64 }, (_, sample) => {
      sampler.seed(0, pixel, sample);
      sampler.pair(0, choice, 0);
      return [sampler.u, sampler.v];
    });
    for (let across = 1; across <= 64; across *= 2)
      expect(
        new Set(
          points.map(([u, v]) => `${Math.floor(u * across)} ${Math.floor((v * 64) / across)}`),
        ).size,
      ).toBe(64);
  }
});

const SIDE = 64;

/** A tile whose pixels are `surfaceAt(x, y)`, with each sample's light anywhere from 0 to twice its own. */
function noisy(surfaceAt, count) {
  const sampler = new Sampler(1),
    sampled = {
      tile: { x: 64, y: 128, width: SIDE, height: SIDE },
      count: 0,
      sums: new Float32Array(SAMPLE_FLOATS * SIDE * SIDE),
    },
    samples = sampled.sums.slice();
  sampler.seed(0, 1, 2);
  while (sampled.count < count) {
    for (let pixel = 0, at = 0; pixel < SIDE * SIDE; pixel++, at += SAMPLE_FLOATS) {
      const [x, y] = [pixel % SIDE, Math.floor(pixel / SIDE)],
        { light, albedo = 1, normal = [0, 0, 1], position = [x, y, 0] } = surfaceAt(x, y),
        found = 2 * light * sampler.next(0);
      samples
        .fill(albedo * found, at + SOFT, at + SOFT + 3)
        .fill(albedo, at + ALBEDO, at + ALBEDO + 3);
      samples[at + SQUARE] = (3 * found) ** 2;
      samples.set(normal, at + NORMAL);
      samples.set(position, at + POSITION);
    }
    addSamples(sampled, samples);
  }
  return sampled;
}

/** Each pixel's error in 8-bit steps. */
const errors = (pixels, surfaceAt) =>
  Array.from({ length: SIDE * SIDE }, (_, pixel) => {
    const { light, albedo = 1 } = surfaceAt(pixel % SIDE, Math.floor(pixel / SIDE));
    return pixels[4 * pixel] - 255 * light * albedo;
  });
const rms = (values) => Math.sqrt(mean(values.map((value) => value * value)));

it.each([
  ['a plane', () => ({ light: 0.4 })],
  ['a texture', (x, y) => ({ light: 0.4, albedo: (x + y) % 2 ? 1 : 0.2 })],
  [
    'a crease',
    (x, y) =>
      x < 32 ? { light: 0.3 } : { light: 0.45, normal: [1, 0, 0], position: [32, y, 32 - x] },
  ],
  ['a step', (x, y) => (x < 32 ? { light: 0.3 } : { light: 0.45, position: [x, y, 100] })],
])(
  'takes nine tenths of the noise from %s, and neither its light nor its edges',
  (_, surfaceAt) => {
    const sampled = noisy(surfaceAt, 2),
      after = errors(denoise([sampled])[0], surfaceAt);
    expect(rms(after)).toBeLessThan(rms(errors(develop(sampled), surfaceAt)) / 10);
    expect(Math.abs(mean(after))).toBeLessThan(1);
    for (const x of [31, 32])
      expect(Math.abs(mean(after.filter((__, pixel) => pixel % SIDE === x)))).toBeLessThan(3);
  },
);

it('keeps the edge of a soft shadow once there are samples enough to show it', () => {
  const surfaceAt = (x) => ({ light: x < 32 ? 0.15 : 0.45 }),
    sampled = noisy(surfaceAt, 64);
  expect(rms(errors(denoise([sampled])[0], surfaceAt))).toBeLessThan(
    rms(errors(develop(sampled), surfaceAt)) / 2,
  );
});

it('samples what is in view first, and ends with that denoised at the last sample', () => {
  const film = new Film(65, 1),
    turns = [];
  film.setVisible(64 / 65, 1);
  film.setDenoising(true);
  let denoised = 0;
  for (let { cell, turn } = film.neediest(); turn < Infinity; { cell, turn } = film.neediest()) {
    cell.given++;
    turns.push(cell.tile.x);
    film.add(cell, new Float32Array(SAMPLE_FLOATS * cell.tile.width));
    const cells = film.takeForDenoising();
    if (!cells) continue;
    film.addDenoised(cells, denoise(cells));
    denoised = film.samples;
  }
  expect(turns.slice(0, 8)).toEqual(Array(8).fill(64));
  expect(turns.slice(8, 12)).toContain(0);
  expect([film.samples, denoised, film.isOpaque]).toEqual([MAX_SAMPLES, MAX_SAMPLES, true]);
});

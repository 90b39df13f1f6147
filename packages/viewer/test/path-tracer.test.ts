// The tracer against answers that are known in closed form.

import { createCore, mat4, vec3 } from '@eyespace/core-as';
import { describe, expect, it } from 'vitest';
import { cube, items } from '../../math-ts/test/support.js';
import { PathTracer } from '../dist/path-tracer/path-tracer.js';
import { SAMPLE_FLOATS, SHARP, SOFT } from '../dist/path-tracer/samples.js';

const grey = (value) => [value, value, value];
const surface = ({ diffuse = 0, specular = 0, emissive = 0, shininess = 10, opacity = 1 }) => ({
  diffuse: grey(diffuse),
  specular: grey(specular),
  emissive: grey(emissive),
  shininess,
  opacity,
  isTinted: false,
});
/** A square at height z, of this half-width, facing +z. */
const square = (half, z, x = 0) => ({
  positions: [-1, 1].flatMap((j) => [-1, 1].flatMap((i) => [x + i * half, j * half, z])),
  indices: [0, 1, 2, 2, 1, 3],
});
const camera = (eye, target, half) =>
  mat4.invert(
    mat4.multiply(
      mat4.ortho(-half, half, -half, half, 0, 100, []),
      mat4.lookAt(eye, target, [0, 1, 0], []),
      [],
    ),
    [],
  );
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (values, about) =>
  Math.sqrt(mean([...values].map((value, i) => (value - (about[i] ?? about)) ** 2)));

/** The red of each pixel, averaged over the samples. `objects` are [mesh, material] pairs. */
function render(core, objects, options, samples, firstSample = 0) {
  let first = 0;
  const tracer = new PathTracer(core),
    floats = (pick) => Float32Array.from(objects.flatMap(([mesh]) => [...pick(mesh)]));
  tracer.setGeometry({
    positions: floats(({ positions }) => positions),
    normals: floats(({ positions, normals }) => normals ?? positions.map(() => 0)),
    colors: new Float32Array(0),
    indices: Uint32Array.from(
      objects.flatMap(([{ positions, indices }]) =>
        ((start) => [...indices].map((index) => start + index))(
          (first += positions.length / 3) - positions.length / 3,
        ),
      ),
    ),
    parts: Uint32Array.from(
      objects.flatMap(([{ indices }], part) => Array(indices.length / 3).fill(part)),
    ),
  });
  const surfaces = objects.map(([, material]) => [surface(material), surface(material)]);
  const setting = {
    surfaces,
    lamps: [],
    sky: grey(0),
    background: grey(0),
    isCulled: false,
    width: 16,
    height: 16,
    bounces: 1000,
    ...options,
  };
  const { width, height } = setting,
    tile = { x: 0, y: 0, width, height, pictureWidth: width, pictureHeight: height },
    picture = new Float64Array(width * height);
  for (let sample = 0; sample < samples; sample++)
    items(tracer.trace(setting, tile, firstSample + sample), SAMPLE_FLOATS).forEach(
      (found, i) => (picture[i] += (found[SHARP] + found[SOFT]) / samples),
    );
  return picture;
}

const lamp = (light) => ({
  position: grey(0),
  direction: [0, 0, -1],
  attenuation: [1, 0, 0],
  cutoff: Math.PI,
  exponent: 0,
  diffuse: grey(1),
  specular: grey(1),
  ...light,
});
const INSIDE = { clipToWorld: camera([0, 0, 0], [0.3, 0.2, -1], 0.5) };
const FROM_ABOVE = (half, height = 5) => ({ clipToWorld: camera([0, 0, height], [0, 0, 0], half) });

describe.each(['wasm', 'ts'])('on %s', (backend) => {
  const core = createCore({ backend }),
    ball = core.sphere({ level: 5 });

  it.each([0.3, 0.8])('gives e / (1 − ρ) in a closed box of albedo %d', (diffuse) => {
    expect(
      mean(render(core, [[cube(), { diffuse, emissive: 0.25 }]], INSIDE, 400)) /
        (0.25 / (1 - diffuse)),
    ).toBeCloseTo(1, 2);
  });

  it('adds one term of that series with each bounce', () => {
    for (const [bounces, sum] of [
      [0, 1.5],
      [1, 1.75],
      [3, 1.9375],
    ])
      expect(
        mean(render(core, [[cube(), { diffuse: 0.5, emissive: 1 }]], { ...INSIDE, bounces }, 100)),
      ).toBeCloseTo(sum, 2);
  });

  it('has an error that falls as 1 / √samples', () => {
    const errors = [4, 16, 64].map((samples) =>
      rms(
        render(
          core,
          [[cube(), { diffuse: 0.5, emissive: 1 }]],
          { ...INSIDE, width: 48, height: 48 },
          samples,
          1000 * samples,
        ),
        2,
      ),
    );
    for (const i of [0, 1]) expect(Math.abs(errors[i] / errors[i + 1] - 2)).toBeLessThan(0.15);
  });

  it('makes a white convex object vanish under a uniform sky', () => {
    for (const mesh of [ball, core.sphere({ level: 1 }), cube()]) {
      const picture = render(
        core,
        [[mesh, { diffuse: 1 }]],
        { clipToWorld: camera([2, 3, 4], [0, 0, 0], 1.5), sky: grey(0.7), background: grey(0.7) },
        8,
      );
      expect(rms(picture, 0.7)).toBeLessThan(1e-6);
    }
  });

  it('returns all of a lobe that is seen head on, and never more than it receives', () => {
    const albedo = (material) =>
      mean(render(core, [[square(9, 0), material]], { ...FROM_ABOVE(1), sky: grey(1) }, 200));
    expect(albedo({ specular: 0.6, shininess: 3 })).toBeCloseTo(0.6, 2);
    expect(albedo({ diffuse: 0.3, specular: 0.5, shininess: 200 })).toBeCloseTo(0.8, 2);
    expect(albedo({ diffuse: 0.7, specular: 0.9 })).toBeCloseTo(1, 2);
  });

  it('matches lightVertices for direct light on a diffuse convex object', () => {
    const lights = [
      { type: 'directional', direction: vec3.normalize([1, -1, -1], []), diffuse: grey(0.3) },
      { type: 'point', position: [2, 1, 3], attenuation: [0.5, 0.1, 0.2] },
      { type: 'spot', position: [-1, 0, 4], direction: [0, 0, -1], cutoff: 1, exponent: 8 },
    ];
    const picture = render(
      core,
      [[ball, { diffuse: 0.8 }]],
      { ...FROM_ABOVE(0.6), lamps: lights.map(lamp), width: 32, height: 32 },
      64,
    );
    const points = Array.from(picture, (_, i) =>
      [i % 32, i >> 5].map((k) => (0.6 * (2 * k - 31)) / 32),
    ).flatMap(([x, y]) => [x, y, Math.sqrt(1 - x * x - y * y)]);
    const colors = core.lightVertices(points, points, {
      ambient: 0,
      material: { diffuse: 0.8 },
      lights,
    });
    expect(mean(picture)).toBeGreaterThan(0.5);
    expect(
      rms(
        picture,
        items(colors, 4).map(([red]) => red),
      ),
    ).toBeLessThan(0.003);
  });

  it.each([0.05, 1])('matches the form factor of a square emitter of half-width %d', (half) => {
    // From a point under its middle: four times that of a rectangle with one corner overhead.
    const a = half / Math.hypot(half, 2),
      factor = (4 / Math.PI) * a * Math.atan(a);
    const picture = render(
      core,
      [
        [square(9, 0), { diffuse: 0.5 }],
        [square(half, 2), { emissive: 10 }],
      ],
      FROM_ABOVE(1e-3, 1),
      200,
    );
    expect(mean(picture) / (0.5 * 10 * factor)).toBeCloseTo(1, 2);
  });

  it('casts shadows, dimmed by the opacity, and sees through culled faces', () => {
    const floor = (opacity) =>
      mean(
        render(
          core,
          [
            [square(9, 0), { diffuse: 1 }],
            [square(1, 2), { opacity }],
          ],
          { ...FROM_ABOVE(0.5, 1), lamps: [lamp({ type: 'directional' })] },
          200,
        ),
      );
    expect([floor(1), floor(0)].map((value) => Number(value.toFixed(6)))).toEqual([0, 1]);
    expect(floor(0.25)).toBeCloseTo(0.75, 2);
    const fromBelow = (isCulled) =>
      mean(
        render(
          core,
          [[square(9, 0), {}]],
          { ...FROM_ABOVE(1, -5), background: grey(1), isCulled },
          1,
        ),
      );
    expect([fromBelow(false), fromBelow(true)]).toEqual([0, 1]);
  });
});

it('converges to the same picture on both back ends, and repeats for a seed', () => {
  const scene = (backend, firstSample) => {
    const core = createCore({ backend });
    const objects = [
      [core.sphere({ level: 3 }), { diffuse: 0.5, specular: 0.4 }],
      [square(4, -1), { diffuse: 0.7 }],
      [square(0.5, 3, 2), { emissive: 20 }],
    ];
    return render(
      core,
      objects,
      { clipToWorld: camera([0, -4, 4], [0, 0, 0], 2), sky: grey(0.2) },
      256,
      firstSample,
    );
  };
  const picture = scene('wasm', 0);
  // Not squared, since a few pixels at the edge of the emitter would then decide it.
  const gapTo = (other) => mean(picture.map((value, i) => Math.abs(value - other[i]))),
    noise = gapTo(scene('wasm', 5000));
  expect(scene('wasm', 0)).toEqual(picture);
  expect(noise / mean(picture)).toBeLessThan(0.1);
  expect(gapTo(scene('ts', 9000))).toBeLessThan(1.25 * noise);
  expect(gapTo(scene('ts', 0))).toBeLessThan(0.1 * noise);
});

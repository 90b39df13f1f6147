import { mat4, materials } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { randomLighting } from '../support/calls.js';
import { expectClose, forAll, item, items, onEachBackend, randomSource } from '../support/index.js';
import { referenceLighting } from '../support/reference.js';

const MODELS = ['blinn', 'phong'];
const UP = [0, 0, 1];
const onlySpecular = (shininess) => ({ ambient: 0, diffuse: 0, specular: 1, shininess });

onEachBackend('lightVertices', (core) => {
  function check(positions, normals, lighting, tolerance = 5e-4) {
    const expected = referenceLighting(
      Float32Array.from(positions),
      Float32Array.from(normals),
      lighting,
    );
    expectClose(core.lightVertices(positions, normals, lighting), expected, tolerance);
  }

  it('follows the formula, with and without vertex colours', () => {
    forAll((random) => {
      const count = 1 + random.integer(450);
      const colors = random.pick([undefined, random.floats(3 * count, 0, 1)]);
      check(random.floats(3 * count), random.floats(3 * count), {
        ...randomLighting(random),
        colors,
      });
    });
  });

  it('has the documented defaults', () => {
    expectClose(core.lightVertices([0, 0, -1], UP, {}), [0.04, 0.04, 0.04, 1], 1e-6);
    const lights = [{ type: 'directional', direction: [0, 0, -1] }];
    expectClose(core.lightVertices([0, 0, -1], UP, { lights }), [0.84, 0.84, 0.84, 1], 1e-6);
  });

  it('takes any number of lights', () => {
    const lights = Array.from({ length: 20000 }, () => ({
      type: 'point',
      position: UP,
      diffuse: 2 ** -15,
    }));
    expectClose(
      core
        .lightVertices([0, 0, 0], UP, { ambient: 0, material: { diffuse: 1 }, lights })
        .slice(0, 1),
      [20000 / 2 ** 15],
      5e-4,
    );
  });

  it.each([0.01, 0.5, 5, 200, 1000])(
    'is accurate across a highlight of shininess %d',
    (shininess) => {
      const angles = Array.from({ length: 2000 }, (_, i) => 1.5 * (i / 2000) ** 3);
      const normals = angles.flatMap((angle) => [Math.sin(angle), 0, Math.cos(angle)]);
      for (const model of MODELS) {
        const lighting = {
          model,
          material: onlySpecular(shininess),
          lights: [{ type: 'point', position: [0.1, 0, 0] }],
        };
        check(
          angles.flatMap(() => [0, 0, -3]),
          normals,
          lighting,
          shininess > 200 ? 1e-3 : 5e-4,
        );
      }
    },
  );

  it.each([
    ['shininess 0', [0, 0, -1], [0.9, 0, 0.1], [1, 0, 0], 0],
    ['a light at the vertex', [0, 0, -1], UP, [0, 0, -1], 8],
    ['a vertex at the eye', [0, 0, 0], UP, [1, 0, 1], 8],
    ['l = −v', [0, 0, -1], [0, 0, -1], [0, 0, -2], 8],
    ['l = −v and shininess 0', [0, 0, -1], [0, 0, -1], [0, 0, -2], 0],
    ['a zero normal', [0, 0, -1], [0, 0, 0], [1, 1, 1], 0],
  ])('follows the formula at %s', (_, position, normal, place, shininess) => {
    for (const model of MODELS) {
      for (const light of [
        { type: 'point' },
        { type: 'spot', direction: [0, 0, 1], cutoff: Math.PI },
      ]) {
        const lights = [{ ...light, position: place, ambient: 0.5, attenuation: [0, 0, 1] }];
        check(position, normal, { model, material: { specular: 1, shininess }, lights });
      }
    }
  });

  it.each(MODELS)('has no %s highlight from a light behind the surface', (model) => {
    const lighting = {
      model,
      material: onlySpecular(1),
      lights: [{ type: 'directional', direction: [1, 0, 0.01] }],
    };
    expectClose(core.lightVertices([-10, 0, -1], UP, lighting), [0, 0, 0, 1], 0);
  });

  it.each([1e-25, 1e-9, 1e9, 1e25])('gives the same colours in a scene of scale %d', (s) => {
    const random = randomSource(3);
    const positions = random.floats(30),
      normals = random.floats(30);
    const lighting = (k) => ({
      modelView: mat4.translate(mat4.scaling([k, k, k]), [0, 0, -4]),
      material: materials.brass,
      lights: [{ type: 'point', position: [k, 2 * k, 0] }],
    });
    expectClose(
      core.lightVertices(
        positions,
        normals.map((x) => x * s),
        lighting(s),
      ),
      referenceLighting(positions, normals, lighting(1)),
      5e-4,
    );
  });

  it('keeps a NaN to its own vertex', () => {
    const lighting = { material: materials.gold, lights: [{ type: 'point', position: [0, 1, 0] }] };
    const colors = core.lightVertices(
      [0, 0, -1, NaN, 0, -1, 0, 0, -1, 0, 0, -1],
      [...UP, ...UP, NaN, 0, 0, ...UP],
      lighting,
    );
    expect(items(colors, 4).map(([red]) => Number.isNaN(red))).toEqual([false, true, true, false]);
    expect(item(colors, 4, 3)).toEqual(item(colors, 4, 0));
  });

  it('lights every preset', () => {
    expect(Object.keys(materials)).toHaveLength(24);
    for (const material of Object.values(materials)) {
      check([0, 0, -2], UP, { material, lights: [{ type: 'point', position: [1, 0, 0] }] });
    }
  });
});

import { mat4, vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import opengl from '../fixtures/opengl.json';
import { expectAccurate, expectClose, items, onEachBackend } from '../support/index.js';

it.each(opengl.matrices)('mat4.$call matches OpenGL, case %#', ({ call, args, expected }) => {
  expectAccurate(mat4[call](...args), expected);
});

it.each(opengl.projectPoints)(
  'vec3.project matches gluProject, case %#',
  ({ matrix, viewport, points, expected }) => {
    expectAccurate(
      items(points, 3).flatMap((p) => vec3.project(p, matrix, viewport, [])),
      expected,
    );
  },
);

onEachBackend('OpenGL', (core) => {
  it.each(opengl.projectPoints)(
    'projectPoints, case %#',
    ({ matrix, viewport, points, expected }) => {
      const window = core.projectPoints(matrix, points, viewport);
      const depths = (array) => array.filter((_, i) => i % 3 === 2);
      expectAccurate(window, expected);
      expectAccurate(depths(window), depths(expected));
    },
  );

  it.each(opengl.lighting)(
    'lightVertices, case %#',
    ({ positions, normals, lighting, expected }) => {
      expectClose(
        core.lightVertices(positions, normals, lighting).map((x) => Math.min(x, 1)),
        expected,
        5e-4,
      );
    },
  );

  it.each(opengl.patches)(
    'tessellatePatches, case %#',
    ({ controlPoints, segments, positions, normals }) => {
      const mesh = core.tessellatePatches(controlPoints, { segments });
      expect(mesh.indices).toHaveLength(6 * segments ** 2);
      expectAccurate(mesh.positions, positions);
      expectAccurate(mesh.normals, normals);
    },
  );
});

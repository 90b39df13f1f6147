// What real GPUs do and software WebGL does not, by wrapping its calls.

import { expect, it } from 'vitest';
import { drawElements, drawPoints } from '../dist/render/draws.js';
import { update, useViewer } from './support.js';

const open = useViewer();
const CUBE = '/#v=1&scene=cube';

/** A script that puts `wrapper(original, ...arguments)` in the place of a method of WebGL. */
const wrap = (name, wrapper) => `{
  const { prototype } = WebGL2RenderingContext, original = prototype.${name};
  prototype.${name} = function (...given) { return (${wrapper}).call(this, original.bind(this), ...given); };
}`;

it('declares a flat varying only for flat shading', async () => {
  const initScript = wrap('shaderSource', (original, shader, source) => {
    (globalThis.sources ??= []).push(source);
    original(shader, source);
  });
  const page = await open(CUBE, { initScript });
  const hasFlat = async (shading) => {
    await update(page, { setUp: { shading }, overlays: { wireframe: true, normals: true } });
    return page.evaluate(() =>
      sources.splice(0).some((source) => /\bflat\s+(in|out|PASSED)\b/.test(source)),
    );
  };
  for (const shading of ['phong', 'gouraud-gpu', 'gouraud-cpu', 'toon', 'normals', 'depth'])
    expect(await hasFlat(shading), shading).toBe(false);
  expect(await hasFlat('flat')).toBe(true);
});

it('puts the corner that flat shading lights first, where the first can provoke', async () => {
  const firstTriangle = async (hasExtension) => {
    const initScript =
      `globalThis.hasExtension = ${hasExtension};` +
      wrap('getExtension', (original, name) =>
        name === 'WEBGL_provoking_vertex'
          ? hasExtension
            ? {
                FIRST_VERTEX_CONVENTION_WEBGL: 1,
                provokingVertexWEBGL: (mode) => (globalThis.mode = mode),
              }
            : null
          : original(name),
      ) +
      wrap('bufferSubData', (original, ...given) => {
        if (given[2] instanceof Uint32Array) globalThis.corners = [...given[2].subarray(0, 3)];
        original(...given);
      });
    const page = await open(`${CUBE}&setUp.shading=flat`, { initScript });
    return page.evaluate(async () => (await frames(4), [globalThis.mode, corners]));
  };
  const [, [a, b, c]] = await firstTriangle(false);
  expect(await firstTriangle(true)).toEqual([1, [c, a, b]]);
});

it('splits a draw that Firefox would refuse, between whole triangles', () => {
  const calls = [],
    gl = {
      drawElementsInstanced: (_, count, __, bytes) => calls.push([bytes / 4, count]),
      drawArrays: (_, first, count) => calls.push([first, count]),
    };
  for (const draw of [
    () => drawElements(gl, 0, 0, 3 * 2 ** 25),
    () => drawPoints(gl, 3 * 2 ** 25),
  ]) {
    draw();
    let next = 0;
    for (const [first, count] of calls.splice(0)) {
      expect([first, count % 6, count <= 30e6]).toEqual([next, 0, true]);
      next += count;
    }
    expect(next).toBe(3 * 2 ** 25);
  }
});

it('says when the GPU runs out of memory', async () => {
  const initScript = wrap('getError', (original) => (globalThis.isFull ? 0x505 : original()));
  const page = await open(CUBE, { initScript });
  await page.evaluate(() => frames(4));
  expect(await page.getByText('The GPU ran out of memory').isVisible()).toBe(false);
  await page.evaluate(() => (globalThis.isFull = true));
  await update(page, { scene: 'sphere' });
  await page.getByText('The GPU ran out of memory').waitFor();
});

it.each(['createShader', 'compileShader', 'linkProgram', 'getActiveUniform'])(
  'comes back from a context that is lost in %s',
  async (name) => {
    const initScript = wrap(name, function (original, ...given) {
      if (globalThis.isDoomed)
        (globalThis.loser = this.getExtension('WEBGL_lose_context')).loseContext();
      globalThis.isDoomed = false;
      return original(...given);
    });
    const page = await open(CUBE, { initScript });
    await page.evaluate(async () => (await frames(4), (globalThis.isDoomed = true)));
    await update(page, { setUp: { shading: 'normals' } });
    await page.getByText('The graphics context was lost').waitFor();
    await page.evaluate(() => loser.restoreContext());
    await expect
      .poll(() => page.evaluate(async () => shades(await picture())), { timeout: 10_000 })
      .toBeGreaterThan(20);
  },
);

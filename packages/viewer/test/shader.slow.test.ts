// The learner's own lighting.

import { expect, it } from 'vitest';
import { STARTING_POINTS } from '../dist/state/shader-sources.js';
import { stateOf, update, useViewer } from './support.js';

const open = useViewer();
const LINK = '/#v=1&teapot.segments=4&overlays.grid=false&setUp.shading=custom-fragment';
const HEAD = 'vec3 shade(vec3 n, vec3 l, vec3 v, Light light, Material material) {';
const GREEN = `${HEAD}\n  return vec3(0, 1, 0);\n}`;
const ROOMY = { viewport: { width: 760, height: 560 } };

const middleGreen = (page) =>
  page.evaluate(async () => {
    const { data, width, height } = await picture();
    return data[4 * (width * (height >> 1) + (width >> 1)) + 1];
  });
const expectText = (page, selector, text) =>
  expect.poll(() => page.locator(selector).textContent(), { timeout: 10_000 }).toMatch(text);
async function type(page, source) {
  await page.locator('.cm-content').press('ControlOrMeta+a');
  await page.keyboard.insertText(source);
}

it('starts from functions that draw what the built-in shaders do, per vertex and per fragment', async () => {
  const page = await open(LINK, ROOMY);
  await update(page, {
    lights: [
      { type: 'spot', position: [0, 3, 5], direction: [0, -3, -5], attenuation: [0.5, 0.1, 0] },
      { type: 'directional' },
    ],
    compare: { on: true },
  });
  for (const [name, own, builtIn, checker] of [
    ['Blinn', 'custom-fragment', { shading: 'phong', model: 'blinn' }, true],
    ['Phong', 'custom-vertex', { shading: 'gouraud-cpu', model: 'phong' }, false],
    ['Lambert', 'custom-fragment', { shading: 'phong', specular: false }, false],
  ]) {
    await page.getByLabel('Starting point').selectOption(name);
    await update(page, {
      overlays: { checker },
      setUp: { shading: own },
      compare: { setUp: builtIn },
    });
    const gap = await page.evaluate(async () =>
      difference(
        await pictureOf({ compare: { split: 0 } }),
        await pictureOf({ compare: { split: 1 } }),
      ),
    );
    expect(gap, name).toBeLessThanOrEqual(1);
  }
  await expectText(page, '.difference', 'the same');
  for (const name of ['Toon', 'Rim light']) {
    await page.getByLabel('Starting point').selectOption(name);
    await expectText(page, '.difference', 'differ by');
    await expectText(page, '.verdict', 'It compiles');
  }
});

it('says by how much the sides differ', async () => {
  const page = await open(LINK, ROOMY);
  await update(page, {
    ambient: [0, 0, 0],
    lights: [{ diffuse: [0, 0, 0], specular: [0, 0, 0] }],
    shader: { source: `${HEAD} return vec3(0.6, 0, 0); }` },
  });
  await page.getByRole('button', { name: 'Compare with the built-in one' }).click();
  await expectText(page, '.difference', 'differ by 51.0 of 255 on average, and 153 at most');
});

it('compiles what is typed, shows an error at its line, and keeps the last good picture', async () => {
  const page = await open(LINK, ROOMY);
  await type(page, GREEN);
  await expect.poll(() => middleGreen(page)).toBe(255);
  await type(page, `// <b>one</b>\n${HEAD}\n  return colour;\n}`);
  await expectText(page, '.verdict', /^Line 3: 'colour': undeclared identifier/);
  expect(await page.locator('.cm-lintRange-error').allTextContents()).toContainEqual(
    expect.stringContaining('colour'),
  );
  expect(await middleGreen(page)).toBe(255);
  await update(page, { setUp: { shading: 'custom-vertex' } });
  expect(await middleGreen(page)).toBe(255);

  await type(page, '// nothing');
  await expectText(page, '.verdict', 'there must be a function vec3 shade');
  await type(page, `${GREEN}//`.padEnd(4007, 'x'));
  await expectText(page, '.verdict', '7 too many');
  expect((await stateOf(page)).shader.source).toBe('// nothing');
});

it('loads the editor on first use, and runs the source in a link only when the user says so', async () => {
  const page = await open('/#v=1&scene=cube', ROOMY),
    editors = () =>
      page.evaluate(
        () =>
          performance.getEntriesByType('resource').filter(({ name }) => name.includes('editor'))
            .length,
      );
  expect(await editors()).toBe(0);
  const withSource = (source) =>
    `${LINK.slice(1)}&shader.source=${encodeURIComponent(JSON.stringify(source))}`;
  await page.evaluate(
    (hash) => {
      const { shaderSource } = WebGL2RenderingContext.prototype;
      WebGL2RenderingContext.prototype.shaderSource = function (shader, text) {
        globalThis.wasCompiled ||= text.includes('vec3(0, 1, 0);');
        shaderSource.call(this, shader, text);
      };
      location.hash = hash;
    },
    withSource(GREEN.replaceAll('\n', '\r\n')),
  );
  await expectText(page, '.cm-content', 'return vec3(0, 1, 0);');
  await page.getByLabel('Starting point').selectOption('Lambert');
  for (const key of ['ControlOrMeta+z', 'ControlOrMeta+End', 'Space'])
    await page.locator('.cm-content').press(key);
  await expect.poll(async () => (await stateOf(page)).shader.source).toBe(`${GREEN} `);
  await update(page, { setUp: { shading: 'custom-vertex' }, compare: { on: true } });
  await page.evaluate(() => viewer.showPreset('your-shader'));
  await update(page, { compare: { on: false } });
  expect([await editors(), await page.evaluate(() => globalThis.wasCompiled)]).toEqual([1, false]);
  await page.getByRole('button', { name: 'Run it' }).click();
  await expect.poll(() => middleGreen(page)).toBe(255);

  await page.evaluate((link) => viewer.openLink(link), withSource(STARTING_POINTS.Toon));
  await expectText(page, '.verdict', 'It compiles');
});

it('lets the learner use any name, and reports a fault by it', async () => {
  const page = await open(LINK, ROOMY),
    helpers = `const float p = 1.0; const bool PHONG = true; struct Lit { float front; };
      float power(float a, float b) { return a; } vec3 unit(vec3 v) { return v; } vec4 paint(int background) { return vec4(p); }`;
  for (const shading of ['custom-vertex', 'custom-fragment']) {
    const source = `${helpers}${HEAD} return vec3(0, power(Lit(paint(0).w).front, 0.0), 0); } // ${shading}`;
    await update(page, { shader: { source }, setUp: { shading, perspectiveCorrect: false } });
    await expectText(page, '.verdict', 'It compiles');
    expect(await middleGreen(page)).toBe(255);
  }
  await update(page, { shader: { source: `${HEAD} return projection[0].xyz; }` } });
  await expectText(page, '.verdict', /^Line 1: 'projection': undeclared/);
  await update(page, { shader: { source: `${HEAD} return shade(n, l, v, light, material); }` } });
  await expectText(page, '.verdict', /recursi/i);
});

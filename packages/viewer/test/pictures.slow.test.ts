import { readFileSync } from 'node:fs';
import { mat4, vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { expectClose } from '../../math-ts/test/support.js';
import { PRESETS } from '../dist/state/presets.js';
import { SMALL, stateOf, update, useViewer } from './support.js';

const open = useViewer();

const LIGHTS = {
  directional: { type: 'directional', direction: [1, -1, -1] },
  point: {
    type: 'point',
    position: [-2, 3, 4],
    attenuation: [0.5, 0.05, 0.01],
    ambient: [0.2, 0.1, 0],
  },
  spot: {
    type: 'spot',
    position: [0, 3, 5],
    direction: [0, -3, -5],
    cutoffDegrees: 17,
    exponent: 12,
  },
};

/** How far the TypeScript core's picture, and the vertex shader's, are from the WebAssembly core's. */
const gouraudDifferences = (page, change) =>
  page.evaluate(async (value) => {
    viewer.update(value);
    const wasm = await pictureOf({ backend: 'wasm', setUp: { shading: 'gouraud-cpu' } });
    const ts = await pictureOf({ backend: 'ts' });
    const shader = await pictureOf({ setUp: { shading: 'gouraud-gpu' } });
    return { shades: shades(wasm), ts: difference(wasm, ts), shader: difference(wasm, shader) };
  }, change);

it('shows the same teapot, and what it cost, when the back end is switched in the panel', async () => {
  const page = await open('/');
  await page
    .locator('.status', { hasText: /^WebAssembly.*tessellate [\d.]+ ms · light [\d.]+ ms/ })
    .waitFor();
  await page.evaluate(async () => (globalThis.before = await picture()));
  await page.getByLabel('Back end').selectOption('TypeScript');
  await page
    .locator('.status', { hasText: /^TypeScript.*tessellate [\d.]+ ms · light [\d.]+ ms/ })
    .waitFor();
  expect(await page.evaluate(() => shades(before))).toBeGreaterThan(1000);
  expect(await page.evaluate(async () => difference(before, await picture()))).toBeLessThanOrEqual(
    1,
  );
});

it('agrees between both cores and the shader, for each light type, model and viewer', async () => {
  const page = await open();
  for (const [type, light] of Object.entries(LIGHTS)) {
    for (const setUp of [
      { model: 'blinn', viewer: 'local' },
      { model: 'phong', viewer: 'local' },
      { model: 'phong', viewer: 'distant' },
    ]) {
      const { shades, ts, shader } = await gouraudDifferences(page, {
        teapot: { segments: 8 },
        lights: [light],
        setUp,
      });
      expect({ type, setUp, isLit: shades > 300, ts: ts <= 1, shader: shader <= 2 }).toEqual({
        type,
        setUp,
        isLit: true,
        ts: true,
        shader: true,
      });
    }
  }
});

it.each([
  ['shininess 0', { material: { shininess: 0 } }],
  [
    'a light at a vertex',
    { scene: 'cube', lights: [{ space: 'object', position: [1, 1, 1] }, LIGHTS.directional] },
  ],
  [
    'a mirror and a back material',
    {
      scene: 'cube',
      transform: { scale: [-1, 0.5, 2] },
      backFaces: 'back-material',
      camera: { near: 8.5 },
    },
  ],
  [
    'the wrong normal matrix',
    { transform: { scale: [1, 0.4, 1.5] }, setUp: { normalMatrix: 'model-view' } },
  ],
  [
    'eight lights and a translucent material',
    {
      lights: Array(8).fill({ ...LIGHTS.spot, intensity: 0.1 }),
      material: { opacity: 0.5, emissive: [0, 0, 0.2] },
    },
  ],
  ['the patch', { scene: 'patch', patch: { method: 'subdivision' } }],
  ['the curve', { scene: 'curve' }],
  ['the sphere', { scene: 'sphere' }],
])('agrees between both cores and the shader with %s', async (_, change) => {
  const { shades, ts, shader } = await gouraudDifferences(await open(), change);
  expect(shades).toBeGreaterThan(100);
  expect(Math.max(ts, shader)).toBeLessThanOrEqual(2);
});

it("draws an adaptive teapot with a fine grid's outline, and says what each takes", async () => {
  const page = await open('/#v=1&overlays.grid=false&material.emissive=[1,1,1]');
  const change = await page.evaluate(async () => {
    const fine = await pictureOf({ teapot: { segments: 48 } });
    const from = async (tolerance) =>
      difference(fine, await pictureOf({ teapot: { method: 'adaptive', tolerance } }));
    return [await from(20), await from(0.1)];
  });
  // A tenth of a pixel can move two of an edge pixel's four samples.
  expect([change[0] > 200, change[1] <= 128]).toEqual([true, true]);
  await page
    .locator('.status', { hasText: /[\d,]+ triangles · a uniform grid needs [\d,]+/ })
    .waitFor();
});

it('blends translucent sheets from the farthest to the nearest, from either side', async () => {
  const sheet = (z, material) =>
    `usemtl ${material}\nv -1 -1 ${z}\nv 1 -1 ${z}\nv 1 1 ${z}\nv -1 1 ${z}\nf -4 -3 -2 -1\n`;
  const glowing = (name, color) =>
    `newmtl ${name}\nKa 0 0 0\nKd 0 0 0\nKs 0 0 0\nKe ${color}\nd 0.5\n`;
  const files = {
    'a.obj': `mtllib a.mtl\n${sheet(0, 'green')}${sheet(0.3, 'red')}${sheet(-0.1, 'red')}${sheet(-0.3, 'green')}`,
    'a.mtl': glowing('red', '1 0 0') + glowing('green', '0 1 0'),
  };
  const page = await open();
  const [background, ...seen] = await page.evaluate(async (files) => {
    await viewer.open(Object.entries(files).map(([name, text]) => new File([text], name)));
    const at = ({ data, width, height }, x, y) =>
      [...data.subarray(4 * (Math.floor(y * height) * width + Math.floor(x * width)))].slice(0, 2);
    const from = (z) =>
      pictureOf({ overlays: { grid: false }, camera: { eye: [0, 0, z], target: [0, 0, 0] } });
    const [front, back] = [await from(9), await from(-9)];
    return [at(front, 0, 0), at(front, 0.52, 0.5), at(back, 0.52, 0.5)];
  }, files);
  // The sheets count for a half, a quarter, an eighth and a sixteenth, nearest first.
  const blend = (shares) => shares.map((share, k) => 255 * share + background[k] / 16);
  expectClose(seen.flat(), [...blend([10 / 16, 5 / 16]), ...blend([5 / 16, 10 / 16])], 2);
});

it("times both cores on a still field, in the card's rows and in the status line", async () => {
  const page = await open('/#v=1&scene=field&field.count=500&field.playing=false');
  await page.locator('.status', { hasText: /move .* cull .* transform .* light/ }).waitFor();
  await update(page, { setUp: { shading: 'phong' }, inspect: { timing: true } });
  await page.locator('.status', { hasText: /move .* cull .* transform [\d.]+ ms$/ }).waitFor();
  const rows = page.getByRole('row', { name: /^\w+ [\d.]+ ms [\d.]+ ms/ });
  expect(await rows.locator('th').allTextContents()).toEqual(['move', 'cull', 'transform', 'all']);
});

it('draws the same field from either core, instanced or merged', async () => {
  const page = await open();
  // Matrices are multiplied in another order, so a few pixels on the gems' edges may flip.
  const shares = await page.evaluate(async (small) => {
    const changed = (a, b) =>
      a.data.filter((value, i) => Math.abs(value - b.data[i]) > 2).length / a.data.length;
    const merged = await pictureOf({ ...small, scene: 'field' });
    const others = [];
    for (const change of [
      { backend: 'ts' },
      { setUp: { shading: 'gouraud-gpu' } },
      { backend: 'wasm' },
      { field: { time: 1 } },
    ])
      others.push(await pictureOf(change));
    return others.map((other) => changed(merged, other));
  }, SMALL);
  expect(Math.max(...shares.slice(0, 3))).toBeLessThan(0.001);
  expect(shares[3]).toBeGreaterThan(0.02);
});

it.each([1, 2])(
  'draws the traced vertex at its window position, at pixel ratio %d',
  async (deviceScaleFactor) => {
    const page = await open(undefined, {
      deviceScaleFactor,
      viewport: { width: 1000, height: 700 },
    });
    await update(page, {
      scene: 'cube',
      overlays: { grid: false },
      lights: [],
      inspect: { vertex: 0 },
    });
    const box = await page.locator('.frame > canvas').boundingBox();
    const { camera } = await stateOf(page);
    const mvp = mat4.multiply(
      mat4.perspective((35 * Math.PI) / 180, box.width / box.height, camera.near, camera.far),
      mat4.lookAt(camera.eye, camera.target, camera.up),
    );
    const [x, y] = vec3.project([-1.575, 1.575, 1.575], mvp, [0, 0, box.width, box.height]);
    await page.mouse.click(box.x + x + 12, box.y + box.height - y + 15);
    await page.evaluate(() => frames());

    const cells = async (space) =>
      (
        await page
          .locator('tr', { hasText: new RegExp(`^${space}`) })
          .locator('td')
          .allTextContents()
      ).map((text) => Number(text.replace('−', '-')));
    expect(await cells('object')).toEqual([-1, 1, 1, 1]);
    const reported = await cells('window');
    const drawn = await page.evaluate(async () => {
      const { data, width, height } = await picture();
      const white = [...new Uint32Array(data.buffer).entries()]
        .filter(([, pixel]) => pixel === 0xffffffff)
        .map(([i]) => [(i % width) + 0.5, height - Math.floor(i / width) - 0.5]);
      return [0, 1].map((axis) => white.reduce((sum, spot) => sum + spot[axis], 0) / white.length);
    });
    [x, y].forEach((expected, axis) => {
      expect(Math.abs(reported[axis] - expected * deviceScaleFactor)).toBeLessThan(1);
      expect(Math.abs(reported[axis] - drawn[axis])).toBeLessThan(0.6);
    });
  },
);

it("lists lighting terms that add up to the vertex's colour", async () => {
  const page = await open();
  await update(page, { inspect: { vertex: 136 }, material: { emissive: [0.1, 0, 0] } });
  const reds = (
    await page.locator('table:has-text("emissive") td:nth-child(2)').allTextContents()
  ).map(Number);
  expect(reds).toHaveLength(9);
  expect(reds[2]).toBeGreaterThan(0.1);
  expect(reds.slice(0, -1).reduce((sum, red) => sum + red)).toBeCloseTo(reds.at(-1), 2);
});

it('puts each set-up on its own side of the divider', async () => {
  const page = await open();
  const [left, right] = await page.evaluate(async () => {
    const columns = ({ data, width }, from, to) => ({
      data: data.filter(
        (_, i) => (i >> 2) % width >= from * width && (i >> 2) % width < to * width,
      ),
    });
    const toon = await pictureOf({ setUp: { shading: 'toon' } }),
      flat = await pictureOf({ setUp: { shading: 'flat' } });
    const both = await pictureOf({ compare: { on: true, setUp: { shading: 'toon' } } });
    return [
      difference(columns(both, 0, 0.49), columns(flat, 0, 0.49)),
      difference(columns(both, 0.51, 1), columns(toon, 0.51, 1)),
    ];
  });
  expect([left, right]).toEqual([0, 0]);
});

it('restores the same picture after a lost context, and draws a replaced mesh whole', async () => {
  const page = await open();
  await page.evaluate(async () => {
    globalThis.before = await pictureOf({ overlays: { wireframe: true } });
    await pictureOf({ teapot: { segments: 46 } });
    await pictureOf({ teapot: { segments: 1 } });
    await pictureOf({ teapot: { segments: 4 } });
    globalThis.extension = canvasIn().getContext('webgl2').getExtension('WEBGL_lose_context');
    extension.loseContext();
  });
  await page.getByRole('alert').filter({ hasText: 'context was lost' }).waitFor();
  await page.evaluate(() => extension.restoreContext());
  await page.getByRole('alert').waitFor({ state: 'hidden' });
  expect(await page.evaluate(async () => difference(before, await picture()))).toBe(0);
});

it('draws only when something has changed, and uploads only what has', async () => {
  const count = (name) =>
    `globalThis.${name} = 0; { const original = WebGL2RenderingContext.prototype.${name}; WebGL2RenderingContext.prototype.${name} = function (...args) { ${name} += args[2]?.length ?? 1; return original.apply(this, args); }; }`;
  const page = await open(undefined, { initScript: count('clear') + count('bufferSubData') });
  await page.waitForTimeout(1500);
  await update(page, { overlays: { grid: false } });
  const costOf = (change) =>
    page.evaluate(
      async (value) => (
        (globalThis.clear = globalThis.bufferSubData = 0),
        viewer.update(value),
        await frames(5),
        [clear, bufferSubData]
      ),
      change,
    );
  expect(await costOf({ scene: 'teapot' })).toEqual([0, 0]);
  expect(await costOf({ camera: { fovyDegrees: 40 } })).toEqual([1, 0]);
  // RGBA for the front and the back of 32 · 25 vertices.
  expect(await costOf({ material: { shininess: 9 } })).toEqual([1, 2 * 4 * 800]);
});

it('opens every preset, at a phone size too, with nothing wider than the screen', async () => {
  const page = await open(undefined, { viewport: { width: 375, height: 667 } });
  for (const [name, { title, explanation, knobs }] of Object.entries(PRESETS)) {
    await page.getByLabel('Presets').selectOption(title);
    await page.getByText(explanation).waitFor();
    expect(await page.locator('.presets [data-control]').count(), name).toBe(knobs.length);
    expect(await page.evaluate(async () => shades(await picture())), name).toBeGreaterThan(50);
    expect(
      await page
        .locator('.rest, .toolbar')
        .evaluateAll((boxes) => boxes.map((box) => box.scrollWidth)),
      name,
    ).toEqual([375, 375]);
  }
  await page.getByRole('row', { name: /^transform [\d.]+ ms [\d.]+ ms/ }).waitFor();
});

it('saves the picture as a PNG', async () => {
  const page = await open();
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: 'Save PNG' }).click(),
  ]);
  const url = `data:image/png;base64,${readFileSync(await download.path(), 'base64')}`;
  const error = await page.evaluate(async (source) => {
    const image = await createImageBitmap(await (await fetch(source)).blob());
    const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
    context.drawImage(image, 0, 0);
    return difference(context.getImageData(0, 0, image.width, image.height), await picture());
  }, url);
  expect(error).toBe(0);
});

it('says so plainly where there is no WebGL2, or no WebAssembly', async () => {
  const withoutGl = await open(undefined, {
    initScript: 'HTMLCanvasElement.prototype.getContext = () => null',
  });
  expect(await withoutGl.getByRole('alert').textContent()).toContain('needs WebGL2');

  const withoutWasm = await open(undefined, { initScript: 'delete globalThis.WebAssembly' });
  await withoutWasm.locator('.sidebar').getByText('This engine has no WebAssembly').waitFor();
  await withoutWasm.locator('.status', { hasText: /^TypeScript/ }).waitFor();
  expect(await withoutWasm.evaluate(async () => shades(await picture()))).toBeGreaterThan(300);
});

// Opened models as they are drawn: textures, masks, sides and poses.

import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createPoser, readModel } from '@eyespace/viewer/formats';
import { expect, it, onTestFinished } from 'vitest';
import { dataUri, png, QUARTERS } from './formats/images.js';
import { gltfOf, square, TEXTURED } from './formats/scenes.js';
import { core, measure } from './formats/support.js';
import { stateOf, update, useViewer } from './support.js';

const withImage = (uri) => square(TEXTURED, { images: [{ uri }] });
const open = useViewer('../site', {
  '/models/near.gltf': { body: withImage('maps/near.png') },
  '/models/maps/near.png': { body: QUARTERS },
  '/models/far.gltf': { body: withImage('http://127.0.0.1:1/far.png') },
});

/** Head on, and lit so that a matte white surface comes out as 0.6. */
const PLAIN = {
  camera: { eye: [0, 0, 10], target: [0, 0, 0] },
  overlays: { grid: false },
  ambient: [0, 0, 0],
  lights: [{ type: 'directional', direction: [0, 0, -1], intensity: 0.6 }],
};
const RED = [1, 0, 0],
  GREEN = [0, 1, 0],
  BLUE = [0, 0, 1],
  YELLOW = [1, 1, 0],
  BACKGROUND = [0.075, 0.082, 0.102];
const times = (k, plus = 0, colors = [RED, GREEN, BLUE, YELLOW]) =>
  colors.map((color) => color.map((x) => k * x + plus));

async function show(page, files, change = {}) {
  const list = Object.entries(files).map(([name, content]) => [name, [...Buffer.from(content)]]);
  await page.evaluate(
    (all) => viewer.open(all.map(([name, bytes]) => ({ name, bytes: Uint8Array.from(bytes) }))),
    list,
  );
  await update(page, PLAIN);
  await update(page, change);
}

/** How far the middles of the square's quarters are from these colours, in 8-bit steps. */
const errorOf = (page, colors) =>
  page.evaluate(async (wanted) => {
    const { data, width, height } = await picture();
    const errors = wanted.flatMap((color, i) => {
      const x = Math.round(width / 2 + height * (i & 1 ? 0.16 : -0.16)),
        y = Math.round(height * (i & 2 ? 0.66 : 0.34));
      return color.map((value, k) =>
        Math.abs(data[4 * (y * width + x) + k] - 255 * Math.min(value, 1)),
      );
    });
    return Math.max(...errors);
  }, colors);
const expectQuarters = (page, colors, label) =>
  expect.poll(() => errorOf(page, colors), { message: label, timeout: 20_000 }).toBeLessThan(2);

async function saved(page, format) {
  const [download] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: `Save the mesh as ${format}` }).click(),
  ]);
  return readFileSync(await download.path());
}

it('multiplies the matte light by the texture, and adds the highlight and the glow after', async () => {
  const page = await open();
  // At a roughness of 0.8, ks is 0.1.
  const material = {
    pbrMetallicRoughness: { ...TEXTURED.pbrMetallicRoughness, roughnessFactor: 0.8 },
  };
  await show(page, { 'a.gltf': square(material) }, { setUp: { viewer: 'distant' } });
  for (const shading of ['flat', 'gouraud-cpu', 'gouraud-gpu', 'phong', 'toon']) {
    await update(page, { setUp: { shading } });
    await expectQuarters(page, times(0.6, 0.06), shading);
  }
  await page.locator('[data-control="model.textures"] input').click();
  await expectQuarters(page, times(0, 0.66));

  await show(page, {
    'a.gltf': square({
      ...TEXTURED,
      emissiveFactor: [1, 1, 1],
      emissiveTexture: { index: 0, texCoord: 1 },
    }),
  });
  for (const shading of ['gouraud-cpu', 'phong']) {
    await update(page, { setUp: { shading } });
    await expectQuarters(
      page,
      [
        [0.6, 1, 0],
        [1, 0.6, 0],
        [1, 1, 0.6],
        [0.6, 0.6, 1],
      ],
      shading,
    );
  }
});

it('draws masks, blending, single sides and unlit materials alike in the rasteriser and the path tracer', async () => {
  const page = await open();
  const holed = png([
      [
        [255, 0, 0, 0],
        [0, 255, 0],
      ],
      [
        [0, 0, 255, 100],
        [255, 255, 0, 200],
      ],
    ]),
    images = [{ uri: dataUri(holed) }];
  const lit = times(0.6);
  for (const shading of ['gouraud-cpu', 'path-traced']) {
    const expectLook = async (material, colors, change) => {
      await show(
        page,
        { 'a.gltf': square({ ...TEXTURED, ...material }, { images }) },
        { setUp: { shading }, ...change },
      );
      if (shading === 'path-traced') await page.getByText(/^[1-9]\d* samples?/).waitFor();
      await expectQuarters(page, colors, `${shading} ${JSON.stringify(material)}`);
    };
    await expectLook({}, lit);
    await expectLook({ alphaMode: 'MASK' }, [BACKGROUND, lit[1], BACKGROUND, lit[3]]);
    await expectLook({ extensions: { KHR_materials_unlit: {} } }, times(1));
    await expectLook({}, Array(4).fill(BACKGROUND), {
      transform: { rotationDegrees: [0, 180, 0] },
    });
    if (shading === 'path-traced') continue;
    const over = (color, alpha) => color.map((x, k) => alpha * x + (1 - alpha) * BACKGROUND[k]);
    await expectLook(
      { alphaMode: 'BLEND' },
      [0, 255, 100, 200].map((alpha, i) => over(lit[i], alpha / 255)),
    );
  }
});

it('blends a fine pattern to its mean, by mipmaps', async () => {
  const page = await open(),
    stripes = png([Array.from({ length: 2048 }, (_, x) => (x % 4 ? [0, 0, 0] : [255, 255, 255]))]);
  await show(page, { 'a.gltf': withImage(dataUri(stripes)) });
  await expectQuarters(page, times(0, 0.15));
});

it('shows a plain colour for a damaged or missing image, and takes the missing one later', async () => {
  const page = await open();
  await show(page, { 'a.gltf': withImage(dataUri(QUARTERS.subarray(0, 44))) });
  expect(await page.locator('.model').textContent()).toContain('it is damaged');
  await expectQuarters(page, times(0, 0.6));

  const hosts = new Set();
  page.on(
    'request',
    (request) => request.url().startsWith('http') && hosts.add(new URL(request.url()).host),
  );
  await page.evaluate(() => viewer.open('/models/near.gltf'));
  await update(page, PLAIN);
  await expectQuarters(page, times(0.6));
  await page.evaluate(() => viewer.open('/models/far.gltf'));
  expect(await page.locator('.model').textContent()).toContain('is missing');
  expect([...hosts]).toEqual([new URL(page.url()).host]);
  // It also looked for the image by its name alone, beside the model.
  expect(page.errors.splice(0)).toEqual([expect.stringContaining('404')]);
  await show(page, { 'far.png': QUARTERS });
  await expectQuarters(page, times(0.6));
});

it('opens a dropped folder, and saves a GLB that looks the same under any light', async () => {
  const page = await open(),
    folder = mkdtempSync(join(tmpdir(), 'eyespace-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, 'maps'));
  for (const [name, content] of Object.entries({
    'a.gltf': withImage('maps/a.png'),
    'maps/a.png': QUARTERS,
    'notes.txt': '1 2\n3',
  }))
    writeFileSync(join(folder, name), content);
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop'])
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 100,
      y: 200,
      data: { items: [], files: [folder], dragOperationsMask: 1 },
    });
  await page.locator('.model').getByText('2 triangles').waitFor();
  await update(page, PLAIN);
  await expectQuarters(page, times(0.6));
  await show(page, { 'saved.glb': await saved(page, 'GLB') }, { lights: [] });
  await expectQuarters(page, times(0.6));
});

it('plays an animation, and picks, follows and saves the pose that it stops in', async () => {
  const text = gltfOf((data) => ({
    nodes: [{ mesh: 0 }],
    meshes: [
      { primitives: [{ attributes: { POSITION: data(3, [-1, -1, 0, 1, -1, 0, 0, 1, 0]) } }] },
    ],
    animations: [
      {
        name: '<b>slide</b>',
        samplers: [{ input: data(1, [0, 100]), output: data(3, [0, 0, 0, 2, 0, 0]) }],
        channels: [{ sampler: 0, target: { node: 0, path: 'translation' } }],
      },
    ],
  }));
  const page = await open();
  await show(page, { 'a.gltf': text }, { inspect: { timing: true } });
  await page.getByRole('button', { name: 'Play' }).click();
  await page.getByRole('row', { name: /^sample.*ms.*ms/ }).waitFor();
  await page.getByRole('button', { name: 'Pause' }).click();
  expect((await stateOf(page)).animation).toEqual({
    clip: 0,
    playing: false,
    time: expect.toSatisfy((time) => time > 0),
  });
  expect(await page.getByLabel('Animation').textContent()).toContain('<b>slide</b>');

  await update(page, { inspect: { timing: false } });
  await page.getByLabel('Time, in seconds').fill('50');
  // The left corner has come to the middle, and was not there before.
  const { x, y, width, height } = await page.locator('.frame').boundingBox();
  await page.mouse.click(x + width / 2 + 0.06 * height, y + 0.8 * height);
  await page.getByRole('row', { name: /^object 0.000 −1.000 0.000/ }).waitFor();
  const poser = createPoser(await readModel([{ name: 'a.gltf', bytes: Buffer.from(text) }]), core);
  poser.pose(0, 50);
  const model = await readModel([{ name: 'a.stl', bytes: await saved(page, 'STL') }]);
  expect([measure(model).min, [...poser.meshes[0].positions.subarray(0, 3)]]).toEqual([
    [0, -1, 0],
    [0, -1, 0],
  ]);
});

it('saves a textured part that glows so that it opens looking the same', async () => {
  const page = await open(),
    wanted = times(0.6, 0.25);
  await show(page, { 'a.gltf': square({ ...TEXTURED, emissiveFactor: [0.0509, 0.0509, 0.0509] }) });
  await expectQuarters(page, wanted);
  await show(page, { 'saved.glb': await saved(page, 'GLB') });
  await expectQuarters(page, wanted);
});

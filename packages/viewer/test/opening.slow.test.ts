import { readFileSync } from 'node:fs';
import { readModel } from '@eyespace/viewer/formats';
import { expect, it } from 'vitest';
import { BPT, compressedGlb, CUBE_BIN, CUBES, gltf, OBJ } from './formats/samples.js';
import { measure } from './formats/support.js';
import { stateOf, update, useViewer } from './support.js';

const external = (uri) => gltf(({ buffers }) => (buffers[0].uri = uri));
const RED_OBJ = `mtllib red.mtl\nusemtl red\n${OBJ}`,
  RED_MTL = 'newmtl red\nKa 1 0 0\nKd 1 0 0';
const open = useViewer('../site', {
  '/models/red.obj': { body: RED_OBJ },
  '/models/red.mtl': { body: RED_MTL },
  '/strict.html': {
    body: readFileSync(new URL('../site/index.html', import.meta.url)),
    headers: { 'content-security-policy': "script-src 'self'" },
  },
});

const pick = (page, files) =>
  page.locator('input[type=file]').setInputFiles(
    Object.entries(files).map(([name, content]) => ({
      name,
      mimeType: '',
      buffer: Buffer.from(content),
    })),
  );
const openIn = (page, name, content) =>
  page.evaluate(
    ([fileName, bytes]) =>
      viewer.open([{ name: fileName, bytes: Uint8Array.from(bytes) }]).then(
        () => 'opened',
        (error) => `${error.name}: ${error.message}`,
      ),
    [name, [...Buffer.from(content)]],
  );
const facts = (page) => page.locator('.model').textContent();
const middle = (page) =>
  page.evaluate(async () => {
    const { data, width, height } = await picture(),
      at = 4 * (width * (height >> 1) + (width >> 1));
    return [...data.subarray(at, at + 3)];
  });

it('shows a cube from every format alike, and loads each decoder only when it is needed', async () => {
  const page = await open(),
    loaded = [];
  page.on('request', (request) => loaded.push(/(\w+)-source/.exec(request.url())?.[1]));
  const files = {
    ...CUBES,
    'meshopt.glb': await compressedGlb('meshopt'),
    'draco.glb': await compressedGlb('draco'),
  };
  for (const [name, content] of Object.entries(files)) {
    const before = loaded.filter(Boolean).length;
    expect(await openIn(page, name, content)).toBe('opened');
    expect(await facts(page)).toContain(`${name}12 triangles · size 1 × 1 × 1`);
    expect(loaded.filter(Boolean).slice(before)).toEqual(
      { 'a.obj': ['reader'], 'meshopt.glb': ['meshopt'], 'draco.glb': ['draco'] }[name] ?? [],
    );
    // Three faces, the background, and the edges between them.
    const look = { setUp: { shading: 'normals' }, overlays: { grid: false } };
    expect(
      await page.evaluate(
        async (change) =>
          difference((globalThis.first ??= await pictureOf(change)), await pictureOf(change)),
        look,
      ),
    ).toBeLessThan(3);
    expect(await page.evaluate(() => shades(first))).toBeLessThan(40);
  }
});

it('takes a missing material file later, and shows names as text', async () => {
  const page = await open();
  await pick(page, { '<img src=x>.obj': RED_OBJ });
  await expect.poll(() => facts(page)).toMatch(/<img src=x>\.obj.*'red.mtl', which is missing/);
  await pick(page, { 'red.mtl': RED_MTL });
  await expect.poll(async () => (await middle(page))[1]).toBe(0);
  await page.locator('[data-control="model.ownMaterials"] input').click();
  expect((await middle(page))[1]).toBeGreaterThan(20);
});

it('opens what is dropped, and turns it, flips it and smooths it', async () => {
  const page = await open();
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], 'tall.obj'));
      return transfer;
    },
    OBJ.replace(/1\.0$/gm, '3'),
  );
  await page.locator('.frame').dispatchEvent('dragover', { dataTransfer });
  expect(await page.getByText('Drop a model here').isVisible()).toBe(true);
  await page.locator('.frame').dispatchEvent('drop', { dataTransfer });
  await expect.poll(() => facts(page)).toContain('size 1 × 1 × 3');
  await update(page, { backFaces: 'one-sided' });
  for (const act of [
    () => page.getByRole('button', { name: 'z is up' }).click(),
    () => update(page, { model: { creaseDegrees: 120 } }),
    () => page.getByText('Flip normals').click(),
  ]) {
    await page.evaluate(async () => void (globalThis.before = await picture()));
    await act();
    await expect
      .poll(() => page.evaluate(async () => difference(before, await picture())))
      .toBeGreaterThan(20);
  }
});

it("fits a model that was only awaited, and keeps a link's settings for one", async () => {
  const page = await open();
  await update(page, { scene: 'model' });
  await openIn(page, 'a.bpt', BPT);
  expect((await stateOf(page)).model.up).toBe('z');
  await update(page, { model: { up: 'x' }, camera: { eye: [1, 2, 9] } });
  const again = await open(`/#${await page.evaluate(() => viewer.link)}`);
  await openIn(again, 'a.bpt', BPT);
  expect(await stateOf(again)).toEqual(await stateOf(page));
});

it('adds a material file to the model on screen, and lets a new crease angle wait for a model', async () => {
  const page = await open();
  await openIn(page, 'a.obj', RED_OBJ);
  await openIn(page, 'empty.stl', '');
  expect(await openIn(page, 'red.mtl', RED_MTL)).toBe('opened');
  await page.evaluate(
    (text) =>
      Promise.all([
        viewer.open(new File([text], 'b.obj')),
        viewer.update({ model: { creaseDegrees: 50 } }),
      ]),
    OBJ,
  );
  expect(await facts(page)).toContain('b.obj');
});

it('picks only the faces that are drawn', async () => {
  const page = await open(),
    picked = [];
  await openIn(page, 'a.obj', OBJ);
  for (const flipNormals of [false, true]) {
    await update(page, { backFaces: 'culled', model: { flipNormals }, inspect: { vertex: -1 } });
    await page.locator('.frame > canvas').click();
    picked.push((await stateOf(page)).inspect.vertex);
  }
  expect([picked.includes(-1), picked[0] === picked[1]]).toEqual([false, false]);
});

it('tessellates opened patches with the controls of a surface', async () => {
  const page = await open();
  await openIn(page, 'a.bpt', BPT);
  await update(page, { model: { segments: 3 } });
  expect(await facts(page)).toContain('1 patch · 18 triangles');
  expect(await page.locator('[data-control="model.segments"]').isVisible()).toBe(true);
  expect(
    await page.evaluate(async () =>
      difference(
        await picture(),
        await pictureOf({ model: { edits: [{ point: 5, position: [1, 0.5, 3] }] } }),
      ),
    ),
  ).toBeGreaterThan(20);
});

it('keeps the scene, and says why, when a file is bad or reading is cancelled', async () => {
  const page = await open(),
    before = await stateOf(page);
  expect(await openIn(page, 'cut.obj', 'v 1 2 3\nv 1')).toMatch(
    /^ModelError: cut.obj, line 2: the file is cut short/,
  );
  expect(await page.getByRole('status').textContent()).toContain('cut.obj, line 2');
  const tooLarge = await page.evaluate(() =>
    viewer
      .open(Object.defineProperty(new File([], 'huge.stl'), 'size', { value: 2 ** 31 }))
      .catch(({ message }) => message),
  );
  expect(tooLarge).toContain('the limit is 1 GiB');

  await page.route('**/slow.obj', () => {});
  const outcome = page.evaluate(() => viewer.open('slow.obj').catch(({ name }) => name));
  await page.getByRole('button', { name: 'Cancel' }).click();
  expect(await outcome).toBe('AbortError');
  expect(await page.getByRole('progressbar').isVisible()).toBe(false);
  expect(await stateOf(page)).toEqual(before);
});

it("fetches a model's other files from its own origin only", async () => {
  const page = await open(),
    { origin, port } = new URL(page.url()),
    requested = [];
  await page.evaluate(() => viewer.open('models/red.obj'));
  expect((await middle(page))[1]).toBe(0);

  // The same server under another name is another origin.
  const other = `localhost:${port}/cube.bin`;
  await page.context().route('**/*.{gltf,bin}', (route) => {
    const url = new URL(route.request().url());
    requested.push(url.origin);
    if (url.pathname === '/moved.bin')
      return route.fulfill({ status: 302, headers: { location: `http://${other}` } });
    return route.fulfill({
      body: url.pathname.endsWith('.bin')
        ? CUBE_BIN
        : external(Buffer.from(url.pathname.slice(1, -5), 'hex').toString()),
    });
  });
  const outcome = (uri) =>
    page.evaluate(
      (url) =>
        viewer.open(url).then(
          () => 'opened',
          ({ message }) => message,
        ),
      `${Buffer.from(uri).toString('hex')}.gltf`,
    );
  expect(await outcome('cube.bin')).toBe('opened');
  for (const uri of [`http://${other}`, `//${other}`, `\\\\${other}`, 'moved.bin'])
    expect(await outcome(uri)).toContain('add that file too');
  expect(new Set(requested)).toEqual(new Set([origin]));
  page.errors.length = 0;
});

it('reads in the page where a policy forbids the worker', async () => {
  const page = await open('/strict.html#v=1&teapot.segments=4');
  expect(await openIn(page, 'a.obj', OBJ)).toBe('opened');
  expect(page.errors.splice(0).filter((error) => !/Content Security Policy/i.test(error))).toEqual(
    [],
  );
});

it.each(['GLB', 'PLY', 'OBJ', 'STL'])(
  'saves %s in the coordinates of the file, with the lit colours',
  async (format) => {
    const page = await open();
    await openIn(page, 'a.obj', OBJ);
    await update(page, {
      ambient: [0, 0, 0],
      lights: [{ type: 'directional', direction: [0, -1, 0] }],
      material: { diffuse: [0.6, 0.6, 0.6], specular: [0, 0, 0] },
    });
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: `as ${format}` }).click(),
    ]);
    expect(download.suggestedFilename()).toBe(`a-lit.${format.toLowerCase()}`);
    const model = await readModel([{ name: 'saved', bytes: readFileSync(await download.path()) }]);
    expect(measure(model)).toMatchObject({
      triangles: 12,
      min: [0, 0, 0],
      max: [1, 1, 1],
      area: 6,
    });
    // Only the top is lit. glTF's colours are linear, and sRGB's 0.6 is 0.319.
    const [{ mesh, colors = [] }] = model.parts,
      top = format === 'GLB' ? 0.319 : 0.6;
    const wanted =
      format === 'STL'
        ? []
        : [...mesh.normals].map((_, i) => (mesh.normals[i - (i % 3) + 1] > 0.5 ? top : 0));
    expect([...colors].map((value) => Number(value.toFixed(3)))).toEqual(wanted);
  },
);

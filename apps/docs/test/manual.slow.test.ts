import { execFile } from 'node:child_process';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useSite } from '../../../packages/core-as/test/support/page.js';

const DOCS = fileURLToPath(new URL('..', import.meta.url));
const folder = mkdtempSync(join(tmpdir(), 'eyespace-manual-')),
  built = join(folder, 'manual');
const build = (outDir) =>
  promisify(execFile)('npm', ['run', 'build', '--', '--base', '/manual/', '--outDir', outDir], {
    cwd: DOCS,
    env: { ...process.env, NODE_ENV: 'production' },
  });
beforeAll(() => build(built), 400_000);
afterAll(() => rmSync(folder, { recursive: true }));
const site = useSite(folder);

/** Opens a page of the site, and lists whatever it then asks of anywhere else. */
async function open(path) {
  const page = await site.open('/manual/404.html'),
    base = new URL('.', page.url()).href,
    strays = [];
  page.on(
    'request',
    (request) =>
      /^(blob|data):/.test(request.url()) ||
      request.url().startsWith(base) ||
      strays.push(request.url()),
  );
  await page.goto(base + path);
  return Object.assign(page, { strays });
}

it.each(['index', ...readdirSync(join(DOCS, 'math')).map((name) => `math/${name.slice(0, -3)}`)])(
  'has a live figure in %s, under a sub-path and with no other host',
  async (name) => {
    const page = await open(`${name}.html`);
    await page.locator('.live-figure').first().scrollIntoViewIfNeeded();
    await page
      .locator('.live-figure .status', { hasText: 'WebAssembly' })
      .first()
      .waitFor({ state: 'attached' });
    expect(
      await page.locator(name === 'index' ? '.headlines strong' : 'mjx-container').count(),
    ).toBeGreaterThan(3);
    expect([await page.locator('[data-mjx-error]').count(), page.errors, page.strays]).toEqual([
      0,
      [],
      [],
    ]);
    await page.close();
  },
);

it("runs the three.js guide's examples, with Eyespace and without", async () => {
  const page = await open('guide/three.html');
  const RESULTS = [
    Array(2).fill(/(house \d+|car \d+|tree \d+|the ground), among 3225 objects/),
    [/ [1-9]\d{2,3} of 50000 drawn/, / 50000 of 50000 drawn/],
    Array(2).fill(/\d+ of 400 running/),
    [/triangle \d+ of 64800/, /triangle \d+ of 64800/],
    [/on the body/, /on the body/],
  ];
  for (const [i, results] of RESULTS.entries()) {
    const example = page.locator('.three-example').nth(i),
      canvas = example.locator('canvas'),
      readout = example.locator('output');
    await canvas.scrollIntoViewIfNeeded();
    for (const [k, result] of results.entries()) {
      await example.getByLabel('Use Eyespace').setChecked(k === 0);
      await readout.evaluate((output) => (output.textContent = ''));
      await readout.filter({ hasText: /^[\d.]+ ms of work · a frame every \d+ ms/ }).waitFor();
      await readout.filter({ hasText: result }).waitFor();
    }
    await example.getByLabel('Use Eyespace').check();
    expect((await canvas.screenshot()).equals(await canvas.screenshot())).toBe(false);
  }
  expect([page.errors, page.strays]).toEqual([[], []]);
  await page.close();
});

it('runs the examples of shape queries', async () => {
  const page = await open('guide/shapes.html');
  for (const [i, result] of [
    /\d+ of 96000 triangles painted/,
    /\d{3} of 500 touch something/,
  ].entries()) {
    const example = page.locator('.three-example').nth(i),
      canvas = example.locator('canvas');
    await canvas.scrollIntoViewIfNeeded();
    // The knot's right-hand loop, at whatever width the canvas has.
    const { width, height } = await canvas.boundingBox();
    await canvas.hover({ position: { x: 0.7 * width, y: height / 2 } });
    await example.locator('output').filter({ hasText: result }).waitFor();
  }
  expect([page.errors, page.strays]).toEqual([[], []]);
  await page.close();
});

it('finds a function by search, and leads to the viewer and the benchmark', async () => {
  const page = await open('guide/core.html');
  await page.getByRole('button', { name: 'Search' }).click();
  await page.getByRole('searchbox').fill('perspectiveReverseZ');
  await page.locator('.results a').first().click();
  await page.waitForURL(/manual\/reference\/.*mat4/);
  await page.getByRole('link', { name: 'Benchmark', exact: true }).click();
  await page.getByRole('heading', { name: 'Is WebAssembly faster, here?' }).waitFor();
  await page.goBack();
  await page.getByRole('link', { name: 'Viewer', exact: true }).click();
  await page.locator('.status', { hasText: 'WebAssembly' }).waitFor();
  expect([page.errors, page.strays]).toEqual([[], []]);
  await page.close();
});

// VitePress checks that a page exists, but not a place in it, nor the links of its menus.
it('has no link to a missing page or heading', () => {
  const read = (path) => readFileSync(join(built, path), 'utf8'),
    dead = new Set();
  const pages = new Map(
    readdirSync(built, { recursive: true })
      .filter((path) => path.endsWith('.html'))
      .map((path) => [`/manual/${path}`, read(path)]),
  );
  for (const [path, html] of pages) {
    for (const [, href] of html.matchAll(/<a [^>]*?href="(?!https?:)([^"]*)"/g)) {
      const { pathname, hash } = new URL(href, `file://${path}`),
        target = pages.get(decodeURI(pathname).replace(/\/$/, '/index.html'));
      if (!target || (hash && !target.includes(`id="${decodeURI(hash.slice(1))}"`)))
        dead.add(`${path}: ${href}`);
    }
  }
  expect(pages.size).toBeGreaterThan(50);
  expect([...dead]).toEqual([]);
});

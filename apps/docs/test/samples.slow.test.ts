import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { buildSync } from 'esbuild';
import { expect, it } from 'vitest';
import { binaryStl } from '../../../packages/viewer/test/formats/samples.js';
import { useViewer } from '../../../packages/viewer/test/support.js';

const DOCS = fileURLToPath(new URL('..', import.meta.url));
const read = (path) => readFileSync(join(DOCS, path), 'utf8');
const inFolder = (folder) =>
  readdirSync(join(DOCS, folder), { recursive: true })
    .filter((name) => /\.\w+$/.test(name))
    .map((name) => `${folder}/${name}`);
const SAMPLES = inFolder('samples');

it.each(SAMPLES.filter((path) => !path.includes('browser')))(
  '%s prints what its comments say',
  (path) => {
    const output = execFileSync(process.execPath, ['--import', 'tsx', path], {
      cwd: DOCS,
      encoding: 'utf8',
      env: { ...process.env, FORCE_COLOR: '0' },
    });
    expect(output.split('\n').slice(0, -1)).toEqual(
      [...read(path).matchAll(/\/\/ → (.*)/g)].map(([, line]) => line),
    );
  },
);

const HEAD = '<!doctype html><link rel="icon" href="data:,">';
const pageOf = (name, body) => {
  const [{ text }] = buildSync({
    entryPoints: [join(DOCS, `samples/browser/${name}.ts`)],
    bundle: true,
    format: 'esm',
    write: false,
  }).outputFiles;
  return {
    [`/${name}.html`]: { body: `${HEAD}${body}<script type="module" src="${name}.js"></script>` },
    [`/${name}.js`]: { body: text },
  };
};
const open = useViewer(new URL('../../..', import.meta.url).href, {
  ...pageOf('twgl', '<canvas></canvas>'),
  ...pageOf('tree-page', '<body>'),
  ...pageOf('tree-worker', ''),
  ...pageOf('embed', '<input type="file"><div id="figure" style="height: 400px"></div>'),
  '/element.html': { body: HEAD + read('samples/browser/element.html') },
  '/models/bracket.stl': { body: binaryStl() },
});

it('draws a moving picture with twgl', async () => {
  const page = await open('/twgl.html');
  const [colors, change] = await page.evaluate(async () => {
    // In the same frame as the sample's own drawing, before the browser clears it.
    const grab = async (wait) => {
      await frames(wait);
      const context = new OffscreenCanvas(300, 150).getContext('2d');
      context.drawImage(document.querySelector('canvas'), 0, 0);
      return context.getImageData(0, 0, 300, 150);
    };
    const first = await grab(3);
    return [shades(first), difference(first, await grab(20))];
  });
  expect(colors).toBeGreaterThan(300);
  expect(change).toBeGreaterThan(50);
});

it('builds a tree in a worker, and casts a ray at it in the page', async () => {
  const page = await open('/tree-page.html');
  await expect
    .poll(() => page.textContent('body'), { timeout: 30_000 })
    .toBe('The lid is 6.85 away.');
});

it('embeds the viewer from a program, and as elements', async () => {
  const page = await open('/embed.html');
  await page
    .locator('body > input')
    .setInputFiles({ name: 'bracket.stl', mimeType: '', buffer: binaryStl() });
  await page.getByRole('heading', { name: 'bracket.stl' }).waitFor();
  const elements = await open('/element.html');
  await expect
    .poll(
      () =>
        elements
          .locator('eyespace-viewer')
          .evaluateAll((all) =>
            all.map(({ viewer }) =>
              viewer.state.preset === 'none' ? viewer.state.scene : viewer.state.preset,
            ),
          ),
      { timeout: 30_000 },
    )
    .toEqual(['dolly-zoom', 'cube', 'model']);
});

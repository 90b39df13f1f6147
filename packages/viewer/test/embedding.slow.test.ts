import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'vite';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { useViewer } from './support.js';

const outDir = mkdtempSync(join(tmpdir(), 'eyespace-embedding-'));
beforeAll(() =>
  build({
    root: fileURLToPath(new URL('embedding', import.meta.url)),
    configFile: false,
    logLevel: 'error',
    build: { outDir },
  }),
);
afterAll(() => rmSync(outDir, { recursive: true }));
const open = useViewer(pathToFileURL(outDir).href);
const TALL = { viewport: { width: 760, height: 1000 } };

it('runs twice in a page, with separate states, no style leaking either way, and the URL left alone', async () => {
  const page = await open('/', TALL);
  const report = await page.evaluate(async () => {
    const [box, element] = [
      document.querySelector('#box'),
      document.querySelector('eyespace-viewer'),
    ];
    const viewer = createViewer(box, { state: { scene: 'sphere', sphere: { level: 2 } } });
    const cube = await picture(element.shadowRoot);
    viewer.update({ theme: 'light' });
    const { fontSize, letterSpacing } = getComputedStyle(
      canvasIn(box).getRootNode().querySelector('button'),
    );
    return {
      scenes: [viewer.state.scene, element.viewer.state.scene],
      isDrawn: shades(await picture(box)) > 100 && shades(cube) > 20,
      otherChange: difference(cube, await picture(element.shadowRoot)),
      inside: [fontSize, letterSpacing],
      outside: [
        getComputedStyle(document.querySelector('p')).position,
        document.styleSheets.length,
        document.adoptedStyleSheets.length,
        location.hash,
      ],
    };
  });
  expect(report).toEqual({
    scenes: ['sphere', 'cube'],
    isDrawn: true,
    otherChange: 0,
    inside: ['13px', 'normal'],
    outside: ['static', 1, 0, ''],
  });
});

it('works in the core that it is handed, and frees everything on dispose', async () => {
  const page = await open('/', TALL);
  const report = await page.evaluate(async () => {
    const core = createCore({ heapBytes: 2 ** 24 }),
      box = document.querySelector('#box');
    const hasWholeHeap = () => {
      const block = core.alloc(Uint8Array, 2 ** 24 - 2 ** 18),
        isOwned = core.owns(block) && block.byteOffset < 2 ** 18 && block.byteOffset;
      core.free(block);
      return isOwned;
    };
    const start = hasWholeHeap();
    const viewer = createViewer(box, {
      core,
      state: {
        teapot: { segments: 8 },
        inspect: { timing: true },
        compare: { on: true, setUp: { shading: 'gouraud-cpu' } },
      },
    });
    await frames();
    const during = hasWholeHeap();
    viewer.update({ scene: 'field', field: { count: 50 } });
    await frames();
    const gl = canvasIn(box).getContext('webgl2');
    viewer.dispose();
    viewer.dispose();
    await new Promise((resolve) => setTimeout(resolve, 500));
    globalThis.dropped = new WeakRef(gl.canvas);
    return {
      during,
      isFreed: start > 0 && hasWholeHeap() === start,
      children: box.childElementCount,
      isLost: gl.isContextLost(),
    };
  });
  expect(report).toEqual({ during: false, isFreed: true, children: 0, isLost: true });
  await expect
    .poll(
      async () => (await page.requestGC(), page.evaluate(() => dropped.deref() === undefined)),
      { timeout: 10_000 },
    )
    .toBe(true);
});

it('follows its attributes, and keeps its state when it is moved', async () => {
  const page = await open('/', TALL);
  const states = await page.evaluate(() => {
    const element = document.querySelector('eyespace-viewer');
    element.setAttribute('preset', 'de-casteljau');
    element.viewer.update({ curve: { t: 0.9 } });
    document.body.prepend(element);
    const { state } = element.viewer;
    element.remove();
    return [state.scene, state.curve.t, element.viewer];
  });
  expect(states).toEqual(['curve', 0.9, undefined]);
});

it('can be imported where there is no DOM', async () => {
  await import('@eyespace/viewer/element');
  expect((await import('@eyespace/viewer')).createViewer).toBeTypeOf('function');
});

it("opens the element's src, and fires load or error", async () => {
  const page = await open('/', TALL);
  const events = await page.evaluate(async () => {
    const element = document.querySelector('eyespace-viewer');
    const open = (text) =>
      new Promise((resolve) => {
        element.onload = element.onerror = ({ type }) =>
          resolve([type, element.viewer.state.scene]);
        element.setAttribute('src', URL.createObjectURL(new Blob([text])));
      });
    return [await open('v 1'), await open('v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3')];
  });
  expect(events).toEqual([
    ['error', 'cube'],
    ['load', 'model'],
  ]);
});

it("keeps the page's path under <base>, and leaves the page's own anchors alone", async () => {
  const page = await open('/');
  await page.evaluate(() => {
    document.head.append(Object.assign(document.createElement('base'), { href: '/' }));
    history.replaceState(null, '', '/app/models/42?tab=3d');
    globalThis.viewer = createViewer(document.querySelector('#box'), { link: true });
    viewer.update({ scene: 'cube' });
  });
  await page.waitForURL(/\/app\/models\/42\?tab=3d#v=1&scene=cube/);
  const report = await page.evaluate(async () => {
    location.hash = 'notes';
    await new Promise((resolve) => setTimeout(resolve, 400));
    return [
      location.hash,
      viewer.state.scene,
      canvasIn().getRootNode().querySelector('.notice').hidden,
    ];
  });
  expect(report).toEqual(['#notes', 'cube', true]);
});

it("is styled and drawn in an iframe's body", async () => {
  const page = await open('/', TALL);
  const report = await page.evaluate(async () => {
    const frame = Object.assign(document.createElement('iframe'), { width: 700, height: 450 });
    document.body.prepend(frame);
    const { body } = frame.contentDocument;
    createViewer(body, { state: { scene: 'cube' } });
    await frames(4);
    return [
      shades(await picture(body)) > 20,
      frame.contentWindow.getComputedStyle(canvasIn(body).getRootNode().querySelector('button'))
        .fontSize,
    ];
  });
  expect(report).toEqual([true, '13px']);
});

// The viewer in other people's pages.

import { expect, it } from 'vitest';
import { compressedGlb, OBJ } from './formats/samples.js';
import { useViewer } from './support.js';

const CUBE = 'state="v=1&scene=cube"';
const pageWith = (body, policy) => ({
  body: `<!doctype html><html lang="en"><title>Notes</title><base href="/"><link rel="icon" href="data:,">
    <script type="module" src="/element.js"></script><body style="margin: 0">${body}`,
  headers: { 'content-type': 'text/html', ...(policy && { 'content-security-policy': policy }) },
});
const figure = (attributes = CUBE, height = 200) =>
  `<eyespace-viewer controls="none" ${attributes} style="height: ${height}px"></eyespace-viewer>`;

const open = useViewer('../dist/standalone', {
  '/article': pageWith(figure().repeat(30)),
  '/gallery': pageWith(
    `<div style="display: grid; grid-template-columns: repeat(6, 1fr)">${figure(CUBE, 80).repeat(30)}</div>`,
  ),
  '/one': pageWith(`${figure()}<iframe style="width: 700px; height: 600px"></iframe>`),
  '/scroller': pageWith(
    `<div style="height: 100vh; overflow: auto">${figure('preset="de-casteljau"', 420)}<p style="height: 900px"></div>`,
  ),
  '/usual': pageWith(figure(), "script-src 'self' 'wasm-unsafe-eval'; worker-src blob:"),
  '/no-wasm': pageWith(figure(), "script-src 'self'; worker-src blob:"),
  '/draco.glb': { body: await compressedGlb('draco') },
  '/meshopt.glb': { body: await compressedGlb('meshopt') },
  '/guarded.obj': { body: ({ headers }) => (headers.referer?.endsWith('/one') ? OBJ : undefined) },
});

const COUNT_WORK = `{
  globalThis.contexts = new Set();
  globalThis.draws = 0;
  const { getContext } = HTMLCanvasElement.prototype, { clear } = WebGL2RenderingContext.prototype;
  HTMLCanvasElement.prototype.getContext = function (...given) {
    const context = getContext.apply(this, given);
    if (given[0] === 'webgl2') contexts.add(context);
    return context;
  };
  WebGL2RenderingContext.prototype.clear = function (mask) { draws++; clear.call(this, mask); };
}`;
const openIn = (page, url) =>
  page.evaluate(
    (path) =>
      document
        .querySelector('eyespace-viewer')
        .viewer.open(path)
        .then(
          () => 'opened',
          ({ message }) => message,
        ),
    url,
  );

it('shows thirty figures in an article, and those off screen take no context and do no work', async () => {
  const page = await open('/article', { initScript: COUNT_WORK });
  const report = await page.evaluate(async () => {
    const all = [...document.querySelectorAll('eyespace-viewer')];
    const live = () => [...contexts].filter((gl) => !gl.isContextLost()).length;
    await frames(4);
    const atFirst = [contexts.size, draws];
    all[29].viewer.showPreset('wasm-ts');
    all[29].viewer.update({ field: { count: 50 } });
    await frames(4);
    const idleDraws = draws - atFirst[1];
    let fewest = Infinity,
      most = 0;
    for (const each of [...all, all[0]]) {
      each.scrollIntoView();
      await frames();
      fewest = Math.min(fewest, shades(await picture(each.shadowRoot)));
      most = Math.max(most, live());
    }
    return [atFirst[0], idleDraws, fewest > 20, most <= 4];
  });
  expect(report).toEqual([3, 0, true, true]);
});

it('shows thirty figures at once, and any of them answers a change', async () => {
  const page = await open('/gallery');
  const report = await page.evaluate(async () => {
    const all = [...document.querySelectorAll('eyespace-viewer')];
    await frames(4);
    const pictures = await Promise.all(all.map(({ shadowRoot }) => picture(shadowRoot)));
    all[0].viewer.update({ setUp: { shading: 'normals' } });
    return [
      pictures.filter((each) => shades(each) > 20).length,
      difference(pictures[0], await picture(all[0].shadowRoot)) > 50,
    ];
  });
  expect(report).toEqual([30, true]);
});

it('lets the wheel scroll the page until it is clicked', async () => {
  const page = await open('/article');
  const look = () =>
    page.evaluate(
      async () => (
        await frames(),
        [scrollY, document.querySelector('eyespace-viewer').viewer.state.camera.eye]
      ),
    );
  const [, eye] = await look();
  await page.mouse.move(30, 100);
  await page.mouse.wheel(0, 40);
  await expect.poll(look).toEqual([40, eye]);
  await page.mouse.click(30, 100);
  await page.mouse.wheel(0, 40);
  await expect.poll(look).toEqual([40, expect.toSatisfy((now) => now[2] > eye[2])]);
});

it('draws figures that were never scrolled to, for printing', async () => {
  const page = await open('/article');
  const lastShades = () =>
    page.evaluate(async () => shades(await picture(document.body.lastElementChild.shadowRoot)));
  expect(await lastShades()).toBe(1);
  await page.evaluate(() => dispatchEvent(new Event('beforeprint')));
  expect(await lastShades()).toBeGreaterThan(20);
});

it('leaves a swipe to a scrolling box that it fills, unless the finger is on a handle', async () => {
  const page = await open('/scroller', { hasTouch: true }),
    input = await page.context().newCDPSession(page),
    scrolled = () => page.evaluate(() => document.querySelector('div').scrollTop);
  async function swipeUp(x, y) {
    for (let step = 0; step <= 8; step++) {
      await input.send('Input.dispatchTouchEvent', {
        type: step ? 'touchMove' : 'touchStart',
        touchPoints: [{ x, y: y - 10 * step }],
      });
      await page.evaluate(() => frames(1));
    }
    await input.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] });
  }
  await page.locator('.frame > canvas').focus();
  await page.keyboard.press('Tab');
  const { x, y, width } = await page.locator('.ring').boundingBox();
  await swipeUp(x + width / 2, y + width / 2);
  const [first] = await page.evaluate(
    () => document.querySelector('eyespace-viewer').viewer.state.curve.points,
  );
  expect([first[1] > 0, await scrolled()]).toEqual([true, 0]);
  await swipeUp(20, 300);
  await expect.poll(scrolled).toBeGreaterThan(20);
});

it('frames a preset for the room that its cards leave, even if it was hidden at first', async () => {
  const page = await open('/one', { viewport: { width: 360, height: 700 } });
  const [first, reset] = await page.evaluate(async () => {
    document.body.innerHTML =
      '<eyespace-viewer hidden controls="preset" preset="one-vertex"></eyespace-viewer>';
    const element = document.body.firstChild;
    await frames();
    element.hidden = false;
    await frames(5);
    const { eye } = element.viewer.state.camera;
    canvasIn().dispatchEvent(new KeyboardEvent('keydown', { key: 'r' }));
    return [eye, element.viewer.state.camera.eye];
  });
  expect(first).toEqual(reset);
});

it('keeps its styles and its state, and works, when it is moved to another document', async () => {
  const page = await open('/one', { viewport: { width: 760, height: 850 } });
  await page.evaluate(() => {
    const element = (globalThis.moved = document.querySelector('eyespace-viewer'));
    element.setAttribute('controls', 'preset');
    element.viewer.showPreset('de-casteljau');
    element.style.height = '550px';
    document.querySelector('iframe').contentDocument.body.append(element);
  });
  expect(
    await page.evaluate(async () => (await frames(4), shades(await picture(moved.shadowRoot)))),
  ).toBeGreaterThan(20);
  const { x, y, width, height } = await page
    .frameLocator('iframe')
    .locator('.presets .lil-slider')
    .last()
    .boundingBox();
  const before = await page.evaluate(() => moved.viewer.link);
  await page.mouse.move(x + 0.1 * width, y + height / 2);
  await page.mouse.down();
  const pressed = await page.evaluate(() => moved.viewer.link);
  await page.mouse.move(x + 0.9 * width, y + height / 2);
  await page.mouse.up();
  expect(new Set([before, pressed, await page.evaluate(() => moved.viewer.link)]).size).toBe(3);
  expect(await openIn(page.frames()[1], 'draco.glb')).toBe('opened');
});

it.each(['draco.glb', 'meshopt.glb'])(
  'reads %s under the usual policy, and says what it lacks with no WebAssembly',
  async (file) => {
    expect(await openIn(await open('/usual'), file)).toBe('opened');
    expect(await openIn(await open('/no-wasm'), file)).toContain('WebAssembly');
    expect(
      await openIn(
        await open('/one', {
          initScript: 'delete globalThis.WebAssembly; delete globalThis.Worker',
        }),
        file,
      ),
    ).toContain('WebAssembly');
  },
);

it('sends the page as the Referer', async () => {
  expect(await openIn(await open('/one'), 'guarded.obj')).toBe('opened');
});

it('shows the controls that it is asked for, and fires change', async () => {
  const page = await open('/one');
  const element = page.locator('eyespace-viewer');
  await element.evaluate((node) => {
    globalThis.seen = [];
    document.addEventListener('change', () => seen.push(node.viewer.state.preset));
    node.style.height = '400px';
    node.setAttribute('preset', 'de-casteljau');
  });
  for (const [controls, wanted] of Object.entries({
    all: [true, true],
    preset: [false, true],
    none: [false, false],
  })) {
    await element.evaluate((node, value) => node.setAttribute('controls', value), controls);
    expect([
      await page.locator('.toolbar').isVisible(),
      await page.locator('.presets .lil-slider').first().isVisible(),
    ]).toEqual(wanted);
  }
  expect(await page.locator('.frame').boundingBox()).toMatchObject({ width: 760, height: 400 });
  expect([...new Set(await page.evaluate(() => seen))]).toEqual(['de-casteljau']);
});

it('keeps labels apart in a small figure', async () => {
  const page = await open('/one', { viewport: { width: 340, height: 400 } });
  await page.locator('eyespace-viewer').evaluate(
    ({ viewer }) => (
      viewer.update({
        inspect: { vertex: 5 },
        outside: { on: true },
        overlays: { lights: true },
      }),
      frames(4)
    ),
  );
  const boxes = await Promise.all(
    (await page.locator('.label').all()).map((label) => label.boundingBox()),
  );
  const overlap = (a, b) =>
    a.x < b.x + b.width && b.x < a.x + a.width && a.y < b.y + b.height && b.y < a.y + a.height;
  expect(boxes.length).toBeGreaterThan(4);
  expect(boxes.filter((a) => boxes.some((b) => a !== b && overlap(a, b)))).toEqual([]);
});

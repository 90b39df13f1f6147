import { teapot, vec3 } from '@eyespace/core-as';
import { expect, it } from 'vitest';
import { SMALL, stateOf, update, useViewer } from './support.js';

const open = useViewer();

const STRETCHED = { scale: [1, 0.6, 1.2] };
const SPOT = { type: 'spot', position: [0, 2, 4], direction: [0, -2, -4], cutoffDegrees: 20 };

/** States that between them show every control, each where it has something to act on. */
const SETTINGS = [
  {
    transform: STRETCHED,
    lights: [SPOT, { position: [2, 1.5, 0.5] }, { position: [0, 0, 0] }],
    teapot: { segments: 6 },
    camera: { near: 9.6, up: [0.3, 1, 0] },
    backFaces: 'back-material',
  },
  {
    compare: { on: true, setUp: { shading: 'phong' } },
    transform: STRETCHED,
    lights: [{ position: [4, 3, 5] }],
  },
  { outside: { on: true }, camera: { matchView: false } },
  {
    teapot: { method: 'subdivision', levels: 1, edits: [{ point: 0, position: [2, 0, 4] }] },
    camera: { projection: 'frustum' },
  },
  { scene: 'patch', camera: { projection: 'ortho' } },
  {
    scene: 'patch',
    patch: { method: 'subdivision', edits: [{ point: 0, position: [-2, -2, 3] }] },
  },
  { scene: 'model' },
  { scene: 'model', model: { method: 'subdivision', edits: [{ point: 0, position: [2, 0, 4] }] } },
  { teapot: { method: 'adaptive', tolerance: 20 } },
  { scene: 'patch', patch: { method: 'adaptive', tolerance: 20 } },
  { scene: 'model', model: { method: 'adaptive', tolerance: 20 } },
  { scene: 'curve' },
  { scene: 'sphere' },
  { scene: 'field' },
  { scene: 'arm' },
];

/** These choose who computes, what a light follows, and which light is edited: other tests cover them. */
const UNSEEN = ['backend', 'light.space', 'inspect.light'];
/** These show only once a worker has answered, which the tests of opening and of tracing wait for. */
const OF_WORKERS = [
  'model.creaseDegrees',
  'model.ownMaterials',
  'model.textures',
  'setUp.bounces',
  'compare.setUp.bounces',
  'setUp.denoise',
  'compare.setUp.denoise',
];
/** The far plane shows only where it cuts the scene. */
const VALUES = {
  'camera.far': 10,
  'camera.near': 10.5,
  nearExponent: 0,
  'field.count': 40,
  'teapot.segments': 2,
  'patch.segments': 2,
  'teapot.levels': 2,
  'model.segments': 2,
};

/** In the page: operates one widget as a user would. */
async function operate({ id, index, value }) {
  const box = canvasIn().getRootNode().querySelector(`.sidebar > .lil-root [data-control="${id}"]`);
  const input = box.querySelectorAll('select, button, input:not([type=color])')[index];
  const before = await picture();
  if (input.matches('button, [type=checkbox]')) input.click();
  else if (input.matches('select'))
    input.selectedIndex =
      (input.selectedIndex + (id === 'theme' || id.endsWith('preset') ? 1 : input.length - 1)) %
      input.length;
  else if (box.matches('.lil-color')) input.value = '10c0f0';
  else if (value !== undefined) input.value = value;
  else if (box.matches('.row'))
    input.value = Number(input.value) + (id.includes('rotation') ? 20 : 0.6);
  else input.value = Number(input.value) === 0 ? 0.6 : Number(input.value) * 0.5;
  if (!input.matches('button, [type=checkbox]'))
    for (const type of ['input', 'change']) input.dispatchEvent(new Event(type));
  if (id === 'field.playing') await frames(4);
  return difference(before, await picture());
}

it('changes the picture with every control', async () => {
  const page = await open();
  const defaults = await stateOf(page);
  await page.evaluate((text) => viewer.open(new File([text], 'a.bez')), `32 ${teapot().join(' ')}`);
  const all = await page
    .locator('[data-control]')
    .evaluateAll((boxes) => boxes.map((box) => box.dataset.control));
  const tried = new Set([...UNSEEN, ...OF_WORKERS]),
    idle = [];
  for (const setting of SETTINGS) {
    for (const change of [defaults, SMALL, setting]) await update(page, change);
    const state = await stateOf(page);
    const shown = await page
      .locator('[data-control]')
      .evaluateAll((boxes) =>
        boxes
          .filter((box) => !box.closest('[hidden]'))
          .map((box) => [
            box.dataset.control,
            box.querySelectorAll('select, button, input:not([type=color])').length,
          ]),
      );
    for (const [id, inputs] of shown.filter(([name]) => !tried.has(name))) {
      tried.add(id);
      for (let index = 0; index < inputs; index++) {
        await page.evaluate((value) => viewer.update(value), state);
        if ((await page.evaluate(operate, { id, index, value: VALUES[id] })) < 3)
          idle.push(`${id} ${index}`);
      }
    }
  }
  expect(idle).toEqual([]);
  expect([...tried].sort()).toEqual(all.sort());
}, 400_000);

it('labels every control, and shows the focus', async () => {
  const page = await open();
  const unnamed = await page
    .locator('input, select, button')
    .evaluateAll((inputs) =>
      inputs
        .filter(
          (input) =>
            !(
              input.ariaLabel ||
              input.getAttribute('aria-labelledby') ||
              input.labels?.length ||
              (input.matches('button') && input.textContent)
            ),
        )
        .map((input) => input.outerHTML),
    );
  expect(unnamed).toEqual([]);
  await page.keyboard.press('Tab');
  expect(
    await page
      .getByRole('button', { name: 'Compare' })
      .evaluate((button) => getComputedStyle(button).outlineWidth),
  ).toBe('2px');
});

it('keeps a light in place when it is fixed to the camera, and then carries it along', async () => {
  const page = await open();
  await update(page, { lights: [{}], overlays: { grid: false, lights: true } });
  await page.getByRole('button', { name: 'Lights' }).click();
  const place = () =>
    page
      .locator('.label')
      .evaluate(
        async (label) => (await frames(), label.getRootNode().querySelector('.label').style.left),
      );
  const before = parseFloat(await place());
  await page.getByLabel('Fixed to').selectOption('The camera');
  await update(page, { camera: { eye: [-8, 2, 3] } });
  expect(parseFloat(await place())).toBeCloseTo(before, 1);
});

const distanceOf = ({ camera }) => vec3.distance(camera.eye, camera.target);

async function dragBy(page, [x, y], [right, down], button = 'left') {
  await page.mouse.move(x, y);
  await page.mouse.down({ button });
  await page.mouse.move(x + right, y + down, { steps: 3 });
  await page.mouse.up({ button });
  await page.evaluate(() => frames());
  return stateOf(page);
}

it('orbits, pans and zooms by mouse and keyboard, and fits and resets', async () => {
  const page = await open('/');
  await update(page, SMALL);
  const start = await stateOf(page);
  const orbited = await dragBy(page, [60, 100], [50, 0]);
  expect(orbited.camera.eye[0]).toBeLessThan(start.camera.eye[0] - 1);
  expect(distanceOf(orbited)).toBeCloseTo(distanceOf(start), 3);
  expect((await dragBy(page, [60, 100], [0, 40], 'right')).camera.target[1]).toBeGreaterThan(0.3);
  await page.mouse.wheel(0, 300);
  await expect
    .poll(async () => distanceOf(await stateOf(page)))
    .toBeGreaterThan(1.2 * distanceOf(start));

  for (const key of ['ArrowLeft', 'Shift+ArrowUp', '+', 'f']) {
    const { camera } = await stateOf(page);
    await page.keyboard.press(key);
    expect((await stateOf(page)).camera.eye, key).not.toEqual(camera.eye);
  }
  await page.keyboard.press('r');
  expect((await stateOf(page)).camera).toEqual(start.camera);
});

it('orbits with one finger, and zooms with two', async () => {
  const page = await open(undefined, { hasTouch: true });
  const session = await page.context().newCDPSession(page);
  async function swipe(from, to) {
    for (const [type, spots] of [
      ['touchStart', from],
      ['touchMove', to],
      ['touchEnd', []],
    ]) {
      await session.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: spots.map((x, id) => ({ x, y: 200, id })),
      });
    }
    return stateOf(page);
  }
  const start = await stateOf(page);
  expect((await swipe([100], [160])).camera.eye[0]).toBeLessThan(start.camera.eye[0] - 1);
  expect(distanceOf(await swipe([150, 250], [100, 300]))).toBeCloseTo(distanceOf(start) / 2, 1);
});

it.each([
  [
    'a light',
    { lights: [{ position: [0, 0, 0] }], overlays: { lights: true } },
    ({ lights }) => lights[0].position[0],
  ],
  [
    'a point of the curve',
    {
      scene: 'curve',
      curve: {
        points: [
          [0, 0, 0],
          [2, 2, 0],
        ],
      },
    },
    ({ curve }) => curve.points[0][0],
  ],
  [
    'a control point',
    {
      scene: 'patch',
      patch: { edits: [{ point: 5, position: [0, 0, 1.575] }] },
      overlays: { controlNet: true },
    },
    ({ patch }) => patch.edits[0].position[0],
  ],
])('drags %s so that it stays under the pointer', async (_, change, xOf) => {
  const page = await open();
  await update(page, { ...change, camera: { eye: [0, 0, 10], projection: 'ortho' } });
  const { x, y, width, height } = await page.locator('.frame > canvas').boundingBox();
  // The view is 7 units high.
  expect(xOf(await dragBy(page, [x + width / 2, y + height / 2], [60, 0]))).toBeCloseTo(
    (60 * 7) / height,
    1,
  );
});

it('drags the divider', async () => {
  const page = await open();
  await page.getByRole('button', { name: 'Compare' }).click();
  await page.evaluate(() => frames());
  const { width } = await page.locator('.frame > canvas').boundingBox();
  expect((await dragBy(page, [width / 2, 200], [width / 4, 0])).compare.split).toBeCloseTo(0.75, 2);
});

it('keeps the state in the address, and a link restores the picture', async () => {
  const page = await open();
  await page.getByLabel('Presets').selectOption('Three spotlights');
  await update(page, { teapot: { segments: 3 } });
  const state = await dragBy(page, [30, 380], [33, -21]);
  await expect.poll(() => page.evaluate(() => location.hash === `#${viewer.link}`)).toBe(true);
  const again = await open(`/${new URL(page.url()).hash}`);
  expect(await stateOf(again)).toEqual(state);
  const checksum = (each) =>
    each.evaluate(async () =>
      (await picture()).data.reduce((sum, value) => (sum * 31 + value) % 1e9, 0),
    );
  expect(await checksum(again)).toBe(await checksum(page));
});

it('shows a hostile link as text, with a notice', async () => {
  const page = await open(
    `/#v=1&teapot.segments=2&scene=${encodeURIComponent('<img src=x onerror=1>')}&field.count=1e9`,
  );
  expect(await page.getByRole('status').textContent()).toContain(
    "got '<img src=x onerror=1>', and 1 more",
  );
  expect(await page.locator('img').count()).toBe(0);
  expect(await stateOf(page)).toMatchObject({
    scene: 'teapot',
    teapot: { segments: 2 },
    field: { count: 3000 },
  });
});

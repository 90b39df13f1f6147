// The followed pixel's card against what the GPU draws.

import { expect, it } from 'vitest';
import { stateOf, update, useViewer } from './support.js';

const open = useViewer();

/** In the page: the numbers of each row of the card that has this name. */
const rowsNamed = `globalThis.rowsNamed = (name) =>
  [...canvasIn().getRootNode().querySelectorAll('.pixel tr')]
    .filter((row) => row.cells[0].textContent === name)
    .map((row) => [...row.cells].slice(1).map((cell) => Number(cell.textContent.replace('−', '-'))));`;
const openFollowing = async (options) => {
  const page = await open('/#v=1&teapot.segments=4&inspect.pixel.on=true&overlays.grid=false', {
    viewport: { width: 760, height: 480 },
    initScript: rowsNamed,
    ...options,
  });
  await page.locator('.pixel table').first().waitFor();
  return page;
};

/** In the page: how far the card's colour is from the canvas's, at each of some pixels that a triangle covers. */
async function gaps(count) {
  const found = [];
  for (let i = 1; found.length < count && i < 6 * count; i++) {
    // Steps of an irrational share of the square, which spread evenly.
    const [x, y] = [0.7548777, 0.5698403].map((step) => 0.8 * ((i * step) % 1) - 0.4),
      { data, width, height } = await pictureOf({ inspect: { pixel: { x, y } } }),
      [column, row] = canvasIn()
        .getRootNode()
        .querySelector('.pixel h2')
        .textContent.match(/\d+/g)
        .map(Number),
      [weights] = globalThis.rowsNamed('on screen');
    // The GPU moves corners to its own grid, so a centre on an edge may go either way.
    if (!weights || weights.some((weight) => Math.abs(weight) < 0.02)) continue;
    const at = 4 * ((height - 1 - row) * width + column),
      [[final], [drawn]] = ['final', 'drawn'].map(globalThis.rowsNamed);
    if (drawn.join() !== data.subarray(at, at + 3).join())
      throw new Error(`the card says ${drawn} was drawn`);
    found.push(Math.max(...final.map((value, k) => Math.abs(value - data[at + k]))));
  }
  return found;
}

const CASES = {
  'the teapot': { camera: { eye: [1.5, 2.4, 6] } },
  'a mirrored sphere, cut open, with its own back': {
    scene: 'sphere',
    sphere: { level: 1 },
    transform: { scale: [-1.3, 0.8, 1] },
    backFaces: 'back-material',
    setUp: { model: 'phong', normalMatrix: 'model-view' },
    camera: { near: 9.3 },
  },
  'a glassy, checkered cube with no correction': {
    scene: 'cube',
    material: { opacity: 0.6, emissive: [0.1, 0, 0.2] },
    overlays: { checker: true },
    setUp: { perspectiveCorrect: false },
    camera: { eye: [3.4, 3, 4], fovyDegrees: 60, near: 1 },
  },
  'a coloured triangle that reaches behind the eye': {
    scene: 'triangle',
    transform: { rotationDegrees: [-90, 0, 0], scale: [1, 2, 1] },
    camera: { eye: [0.3, 1, 2], target: [0, 0, 0], fovyDegrees: 60, near: 1.5 },
  },
};

it.each(['flat', 'gouraud-cpu', 'gouraud-gpu', 'phong'])(
  'gives the colour that %s shading draws, within two steps',
  async (shading) => {
    const page = await openFollowing(),
      start = await stateOf(page);
    for (const [name, change] of Object.entries(CASES)) {
      await page.evaluate(
        (changes) => changes.forEach(viewer.update),
        [start, change, { setUp: { shading } }],
      );
      const found = await page.evaluate(gaps, 6);
      expect(found, name).toHaveLength(6);
      expect(Math.max(...found), name).toBeLessThanOrEqual(2);
    }
  },
);

it('follows a click, and then the arrow keys, without moving the picture', async () => {
  const page = await openFollowing({ deviceScaleFactor: 2 }),
    canvas = page.locator('.frame > canvas'),
    heading = page.locator('.pixel h2'),
    box = await canvas.boundingBox();
  await page.mouse.click(box.x + 20, box.y + 30);
  const row = Math.floor(2 * (box.height - 30));
  await expect.poll(() => heading.textContent()).toBe(`Pixel 40, ${row}`);
  await page.locator('.pixel-grid').press('ArrowDown');
  await expect.poll(() => heading.textContent()).toBe(`Pixel 40, ${row - 1}`);
  await canvas.click();
  await expect.poll(() => heading.textContent()).toContain('in triangle');
  expect([await canvas.boundingBox(), (await stateOf(page)).inspect.vertex]).toEqual([box, -1]);
});

it('draws the same picture without the correction only where nothing recedes', async () => {
  const page = await open('/#v=1&scene=cube&overlays.checker=true&setUp.shading=phong');
  const change = (eye) =>
    page.evaluate(
      async (camera) => {
        const [a, b] = [
          await pictureOf({ camera, setUp: { perspectiveCorrect: true } }),
          await pictureOf({ setUp: { perspectiveCorrect: false } }),
        ];
        return a.data.filter((value, i) => Math.abs(value - b.data[i]) > 8).length / a.data.length;
      },
      { eye },
    );
  expect(await change([0, 0, 7])).toBeLessThan(0.001);
  expect(await change([4, 4, 5])).toBeGreaterThan(0.03);
});

it("draws a traced pixel's paths in the outside view", async () => {
  const page = await openFollowing();
  await update(page, { scene: 'box', outside: { on: true }, setUp: { shading: 'path-traced' } });
  await page.getByText('shadow rays, clear').waitFor();
  const [legs, clear] = await page.evaluate(() =>
    ['legs of paths', 'shadow rays, clear'].map((name) => globalThis.rowsNamed(name)[0][0]),
  );
  expect(legs).toBeGreaterThanOrEqual(8);
  expect(clear).toBeGreaterThan(0);
  // The legs are light blue, which nothing else there is but one axis. The traced picture's noise is pale green.
  const blue = () =>
    page.evaluate(async () => {
      const { data } = await picture();
      const isBlue = (red, green, blue) => blue > 170 && green > red + 50 && blue > green;
      return data.filter((red, i) => i % 4 === 0 && isBlue(red, data[i + 1], data[i + 2])).length;
    });
  const withPaths = await blue();
  await update(page, { inspect: { pixel: { on: false } } });
  expect(withPaths).toBeGreaterThan((await blue()) + 50);
});

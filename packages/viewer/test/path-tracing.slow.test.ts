import { expect, it } from 'vitest';
import { update, useViewer } from './support.js';

const open = useViewer();
const TINY = { viewport: { width: 760, height: 200 } };

const samples = async (page) =>
  Number(
    /^[\d,]+/.exec(await page.locator('.path-tracing').textContent())?.[0].replace(',', '') ?? 0,
  );
const reach = (page, count) =>
  expect.poll(() => samples(page), { timeout: 60_000 }).toBeGreaterThanOrEqual(count);
/** The mean red, green and blue of a box, given in shares of the picture from its top left. */
const colorIn = (page, box) =>
  page.evaluate(async ([left, top, right, bottom]) => {
    const { data, width, height } = await picture(),
      sums = [0, 0, 0];
    let count = 0;
    for (let y = Math.round(top * height); y < bottom * height; y++)
      for (let x = Math.round(left * width); x < right * width; x++, count++)
        sums.forEach((_, k) => (sums[k] += data[4 * (y * width + x) + k]));
    return sums.map((sum) => sum / count);
  }, box);

it("draws Phong's own picture where there is only direct light on a diffuse convex object", async () => {
  const page = await open('/#v=1&scene=sphere', TINY);
  await update(page, {
    ambient: [0, 0, 0],
    material: { specular: [0, 0, 0] },
    overlays: { grid: false },
    setUp: { shading: 'phong' },
    transform: { scale: [-1, 0.7, 1], rotationDegrees: [0, 0, 30] },
  });
  const boxes = [
    [0.47, 0.4, 0.5, 0.5],
    [0.5, 0.5, 0.53, 0.55],
    [0, 0, 0.2, 0.2],
    [0.3, 0.2, 0.5, 0.8],
  ];
  const colors = async () => (await Promise.all(boxes.map((box) => colorIn(page, box)))).flat(),
    before = await colors();
  for (const [backend, name] of [
    ['wasm', 'WebAssembly'],
    ['ts', 'TypeScript'],
  ]) {
    await update(page, { backend, setUp: { shading: 'path-traced' } });
    await reach(page, 8);
    expect(await page.locator('.path-tracing').textContent()).toMatch(
      new RegExp(`[\\d.]+M rays a second in ${name}`),
    );
    expect(
      Math.max(...(await colors()).map((value, i) => Math.abs(value - before[i]))),
    ).toBeLessThan(1.5);
  }
});

it('bleeds colour only with bounces, starts again on a change, and ends its workers when it is switched off', async () => {
  const page = await open('/', TINY),
    backWall = [0.53, 0.35, 0.56, 0.5];
  await page.evaluate(() => viewer.showPreset('rendering-equation'));
  await reach(page, 16);
  const bounced = await colorIn(page, backWall);
  await update(page, { compare: { split: 0.6 } });
  expect(await samples(page)).toBeGreaterThanOrEqual(16);

  const input = page.locator('.presets [data-control="compare.setUp.bounces"] input');
  await input.fill('0');
  await page.evaluate(() => frames());
  expect(await samples(page)).toBeLessThan(16);
  await reach(page, 8);
  const direct = await colorIn(page, backWall);
  expect(bounced[1] - direct[1]).toBeGreaterThan(10);
  expect(bounced[1] - bounced[2]).toBeGreaterThan(direct[1] - direct[2] + 5);

  expect(page.workers().length).toBe(
    Math.max(1, (await page.evaluate(() => navigator.hardwareConcurrency)) - 1),
  );
  await update(page, { compare: { on: false } });
  await expect.poll(() => page.workers().length).toBe(0);
});

it('casts a shadow on the ground', async () => {
  const page = await open('/#v=1&scene=cube', TINY),
    beside = [0.79, 0.68, 0.84, 0.72];
  await update(page, {
    ambient: [0, 0, 0],
    overlays: { ground: true },
    lights: [{ type: 'directional', direction: [1, -0.7, 0] }],
    camera: { eye: [0, 4, 10] },
  });
  expect((await colorIn(page, beside))[0]).toBeGreaterThan(60);
  await update(page, { setUp: { shading: 'path-traced', bounces: 0 } });
  await reach(page, 2);
  expect(await colorIn(page, beside)).toEqual([0, 0, 0]);
});

it('turns the denoiser on and off without starting again, and keeps the lines over the picture', async () => {
  const page = await open('/', TINY),
    status = page.locator('.path-tracing');
  /** The mean step between neighbours on the back wall. */
  const grain = () =>
    page.evaluate(async () => {
      const { data, width, height } = await picture(),
        first = 4 * (width * Math.round(0.35 * height) + Math.round(0.52 * width));
      let sum = 0;
      for (let i = 0; i < 64; i++) {
        const at = first + 4 * (width * (i >> 3) + (i & 7));
        sum += Math.abs(data[at] - data[at + 4]);
      }
      return sum / 64;
    });
  await page.evaluate(() => viewer.showPreset('rendering-equation'));
  await reach(page, 6);
  expect(await status.textContent()).toContain('denoised');
  const [smooth, before] = [await grain(), await samples(page)];
  await update(page, { compare: { setUp: { denoise: false } } });
  expect(await status.textContent()).not.toContain('denoised');
  expect(await samples(page)).toBeGreaterThanOrEqual(before);
  expect(await grain()).toBeGreaterThan(2 * smooth);

  const plain = await colorIn(page, [0.5, 0.6, 0.55, 0.75]);
  await update(page, { overlays: { wireframe: true } });
  await reach(page, (await samples(page)) + 4);
  expect(plain[1] - (await colorIn(page, [0.5, 0.6, 0.55, 0.75]))[1]).toBeGreaterThan(15);
});

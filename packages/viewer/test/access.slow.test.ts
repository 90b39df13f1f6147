// The viewer for those who use a keyboard or a screen reader, or want less motion.

import axe from 'axe-core';
import { expect, it } from 'vitest';
import { SMALL, stateOf, update, useViewer } from './support.js';

const open = useViewer();

it('moves a light and a control point from the keyboard, as the camera sees them', async () => {
  const page = await open();
  const camera = { eye: [0, 0, 12], target: [0, 0, 0] };
  await update(page, {
    scene: 'cube',
    camera,
    overlays: { lights: true },
    lights: [{ type: 'point', position: [1, 1, 1], space: 'world' }],
  });
  await page.locator('.frame > canvas').focus();
  for (const key of ['Tab', 'ArrowRight', 'Shift+ArrowUp', 'PageUp'])
    await page.keyboard.press(key);
  expect((await stateOf(page)).lights[0].position).toEqual(
    [1.1, 1.5, 0.9].map((x) => expect.closeTo(x, 3)),
  );

  await update(page, { scene: 'curve', overlays: { lights: false } });
  const before = (await stateOf(page)).curve.points;
  for (const key of ['Enter', 'ArrowLeft']) await page.keyboard.press(key);
  const after = (await stateOf(page)).curve.points;
  expect(
    after
      .flat()
      .map((x, i) => x !== before.flat()[i])
      .flatMap((isMoved, i) => (isMoved ? i : [])),
  ).toEqual([3]);
});

it('opens moving scenes paused for those who want less motion, and plays when they ask', async () => {
  const page = await open('/#v=1&scene=field&field.count=50', { reducedMotion: 'reduce' });
  expect((await stateOf(page)).field.playing).toBe(false);
  await page.evaluate(() => viewer.openLink('v=1&scene=field&field.count=30'));
  expect((await stateOf(page)).field.playing).toBe(false);
  await page.evaluate(() => viewer.showPreset('skinning'));
  expect((await stateOf(page)).animation.playing).toBe(false);
  await page.getByRole('button', { name: 'Play' }).click();
  expect((await stateOf(page)).animation.playing).toBe(true);
});

it.each([
  ['dark', 1100],
  ['light', 1100],
  ['light', 360],
])(
  'has nothing serious for axe-core to find in the %s theme, %d pixels wide',
  async (colorScheme, width) => {
    const page = await open('/', {
      colorScheme,
      // So high that no card is scrolled out of axe's sight.
      viewport: { width, height: 3200 },
      initScript: axe.source,
    });
    await page.evaluate(() => viewer.showPreset('skinning'));
    await update(page, {
      ...SMALL,
      animation: { playing: false },
      setUp: { shading: 'custom-vertex' },
      compare: { on: true },
      outside: { on: true },
      inspect: { vertex: 9, matrices: true, timing: true, pixel: { on: true } },
    });
    await page.locator('.cm-content').waitFor();
    const faults = await page.evaluate(async () => {
      for (const title of canvasIn().getRootNode().querySelectorAll('.lil-closed > .lil-title'))
        title.click();
      await new Promise((resolve) => setTimeout(resolve, 500));
      const { violations, passes } = await globalThis.axe.run();
      if (!passes.some(({ id }) => id === 'color-contrast')) throw new Error('axe saw no text');
      return violations
        .filter(({ impact }) => impact === 'serious' || impact === 'critical')
        .flatMap(({ id, nodes }) =>
          nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 120)} ${failureSummary}`),
        );
    });
    expect(faults).toEqual([]);
  },
);

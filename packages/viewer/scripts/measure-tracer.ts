// How far the box preset is from its converged picture after five seconds, in Chromium.
// `npm run bench:tracer -- <site>…` measures other builds of the viewer too, against the same picture.

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright';
import sirv from 'sirv';
import { findChromium } from '../../bench/src/node/find-browser.js';
import type { PartialState, Viewer } from '../dist/index.js';

declare const viewer: Viewer;

const WAIT_MS: number = 5000;
const RUNS: number = 5;
const CONVERGED_SAMPLES: number = 512;
const OWN_SITE: string = fileURLToPath(new URL('../site', import.meta.url));

interface Picture {
  /** RGBA of the right half. */
  pixels: Buffer;
  status: string;
}

/** The preset, on one worker, once `wait` is over. Without the divider, all of it is traced. */
async function trace(
  browser: Browser,
  site: string,
  { denoise, hasDivider }: { denoise: boolean; hasDivider: boolean },
  wait: (page: Page) => Promise<unknown>,
): Promise<Picture> {
  const server = createServer(sirv(site)).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const page = await browser.newPage({
    viewport: { width: 1280, height: 800 },
    colorScheme: 'dark',
  });
  await page.addInitScript("Object.defineProperty(navigator, 'hardwareConcurrency', { value: 2 })");
  await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/#v=1&scene=cube`);
  await page.waitForTimeout(1000);
  await page.evaluate(
    ([isDenoised, isDivided]) => {
      viewer.showPreset('rendering-equation');
      const { setUp: traced } = viewer.state.compare,
        setUp = 'denoise' in traced ? { ...traced, denoise: isDenoised } : traced,
        change: PartialState = isDivided
          ? { compare: { setUp } }
          : { setUp, compare: { on: false } };
      viewer.update(change);
    },
    [denoise, hasDivider],
  );
  await wait(page);
  const { text, status } = await page.locator('.frame').evaluate((frame) => {
    const canvas = frame.querySelector('canvas') as HTMLCanvasElement,
      half = Math.floor(canvas.width / 2),
      copy = new OffscreenCanvas(half, canvas.height).getContext(
        '2d',
      ) as OffscreenCanvasRenderingContext2D;
    copy.drawImage(canvas, half - canvas.width, 0);
    return {
      text: new TextDecoder('utf-16').decode(
        Uint16Array.from(copy.getImageData(0, 0, half, canvas.height).data),
      ),
      status: frame.querySelector('.path-tracing')?.textContent ?? '',
    };
  });
  await page.close();
  server.close();
  return { pixels: Buffer.from(text, 'latin1'), status };
}

/** The root mean square over red, green and blue, in steps of 255. */
function errorOf(pixels: Buffer, converged: Buffer): number {
  const squares = pixels.reduce((sum, value, i) => sum + (value - converged[i]) ** 2, 0);
  return Math.sqrt(squares / (0.75 * pixels.length));
}

async function converge(page: Page): Promise<void> {
  const samples = async (): Promise<number> =>
    parseInt((await page.locator('.path-tracing').textContent()) ?? '');
  while (!((await samples()) >= CONVERGED_SAMPLES)) await page.waitForTimeout(2000);
}

const browser: Browser = await chromium.launch(await findChromium());
const { pixels: converged } = await trace(
  browser,
  OWN_SITE,
  { denoise: false, hasDivider: true },
  converge,
);
for (const hasDivider of [true, false]) {
  const cases = [
    ...process.argv.slice(2).map((site) => ({ site, denoise: false })),
    ...[false, true].map((denoise) => ({ site: OWN_SITE, denoise })),
  ].map((each) => ({ ...each, runs: [] as { error: number; status: string }[] }));
  // In turns, so that a slow minute strikes all alike.
  for (let run = 0; run < RUNS; run++) {
    for (const { site, denoise, runs } of cases) {
      const { pixels, status } = await trace(browser, site, { denoise, hasDivider }, (page) =>
        page.waitForTimeout(WAIT_MS),
      );
      runs.push({ error: errorOf(pixels, converged), status });
    }
  }
  for (const { site, runs } of cases) {
    const errors = runs.sort((a, b) => a.error - b.error).map(({ error }) => error.toFixed(1)),
      median = RUNS >> 1;
    console.log(
      `${site}, ${hasDivider ? 'half' : 'whole'} view: error ${errors[median]} (${errors[0]} to ${errors.at(-1)}), ${runs[median].status}`,
    );
  }
}
await browser.close();

// A run in a headless browser, on the built page, served on loopback.

import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { fileURLToPath } from 'node:url';
import puppeteer from 'puppeteer-core';
import sirv from 'sirv';
import type { Driver } from '../page/driver.js';
import type { Report } from '../report/report.js';
import type { Host } from '../run/host.js';
import { ISOLATION_HEADERS } from '../run/isolation.js';
import type { Choices } from '../run/plan.js';
import { findChromium, findFirefox } from './find-browser.js';
import { machine } from './here.js';
import { pin } from './pin.js';

export async function runInBrowser(
  engine: 'chromium' | 'firefox',
  choices: Choices,
  onProgress: Host['onProgress'],
): Promise<Report> {
  const launch = engine === 'firefox' ? findFirefox() : await findChromium();
  const browser = await puppeteer.launch({
    ...launch,
    browser: engine === 'firefox' ? 'firefox' : 'chrome',
    protocolTimeout: 0,
  });
  const server = createServer(
    sirv(fileURLToPath(new URL('../../site', import.meta.url)), {
      setHeaders: (response) => response.setHeaders(new Headers(ISOLATION_HEADERS)),
    }),
  );
  try {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const page = await browser.newPage();
    await page.goto(`http://127.0.0.1:${(server.address() as AddressInfo).port}/driver.html`);
    await page.exposeFunction('onProgress', onProgress);
    await page.exposeFunction('pin', pin);
    const report: Report = JSON.parse(
      await page.evaluate(
        (chosen) => (globalThis as typeof globalThis & Driver).run(chosen),
        choices,
      ),
    );
    // A page is told neither the CPU nor the browser's full version.
    const engineVersion = (await browser.version()).split('/')[1];
    return {
      ...report,
      environment: { engine: report.environment.engine, engineVersion, ...machine() },
    };
  } finally {
    await browser.close();
    server.close();
  }
}

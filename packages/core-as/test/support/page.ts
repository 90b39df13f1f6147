// A real browser, and a loopback server for the pages that it opens.

import { readFile } from 'node:fs/promises';
import { createServer } from 'node:http';
import { extname, join } from 'node:path';
import { chromium } from 'playwright';
import { afterAll, beforeAll } from 'vitest';
import { findChromium } from '../../../bench/src/node/find-browser.js';

const TYPES = {
  '.html': 'text/html',
  '.js': 'text/javascript',
  '.css': 'text/css',
  '.svg': 'image/svg+xml',
};

/**
 * Serves `folder`, and any `routes` (path → { body, headers }), for the tests of one file. `open`
 * returns a page, with whatever it logged as an error in `page.errors`.
 */
export function useSite(folder, routes = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = pathname === '/' ? '/index.html' : pathname;
    const body = routes[file]?.body ?? (await readFile(join(folder, file)).catch(() => undefined));
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      ...routes[file]?.headers,
    });
    response.end(body);
  });
  let browser;
  beforeAll(async () => {
    await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
    browser = await chromium.launch(await findChromium());
  });
  afterAll(async () => {
    await browser?.close();
    server.close();
  });
  return {
    async open(path = '/', { initScript, ...options } = {}) {
      const page = Object.assign(await browser.newPage(options), { errors: [] });
      page.on('pageerror', (error) => page.errors.push(error.message));
      page.on(
        'console',
        (message) => message.type() === 'error' && page.errors.push(message.text()),
      );
      if (initScript) await page.addInitScript(initScript);
      await page.goto(`http://127.0.0.1:${server.address().port}${path}`);
      return page;
    },
  };
}

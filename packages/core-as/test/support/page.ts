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
 * Serves `folder`, and any `routes` (path → { body, headers }), for the tests of one file. A body may be a
 * function of the request. Returns the function from a path to its URL.
 */
export function useServer(folder, routes = {}) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, 'http://localhost');
    const file = pathname === '/' ? '/index.html' : pathname;
    const given = routes[file]?.body;
    const body =
      typeof given === 'function'
        ? given(request)
        : (given ?? (await readFile(join(folder, file)).catch(() => undefined)));
    response.writeHead(body === undefined ? 404 : 200, {
      'content-type': TYPES[extname(file)] ?? 'application/octet-stream',
      ...routes[file]?.headers,
    });
    response.end(body);
  });
  beforeAll(() => new Promise((resolve) => server.listen(0, '127.0.0.1', resolve)));
  afterAll(() => void server.close());
  return (path) => `http://127.0.0.1:${server.address().port}${path}`;
}

/** The same, with Chromium. `open` returns a page, with whatever it logged as an error in `page.errors`. */
export function useSite(folder, routes = {}) {
  const urlOf = useServer(folder, routes);
  let browser;
  beforeAll(async () => {
    browser = await chromium.launch(await findChromium());
  });
  afterAll(() => browser?.close());
  return {
    async open(path = '/', { initScript, ...options } = {}) {
      const page = Object.assign(await browser.newPage(options), { errors: [] });
      page.on('pageerror', (error) => page.errors.push(error.message));
      page.on(
        'console',
        (message) => message.type() === 'error' && page.errors.push(message.text()),
      );
      if (initScript) await page.addInitScript(initScript);
      await page.goto(urlOf(path));
      return page;
    },
  };
}

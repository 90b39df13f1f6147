import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';
import { expectFallback, PROBE } from '../support/fallback.js';
import { useSite } from '../support/page.js';

const imports = {
  '@eyespace/core-as': '/core-as/dist/index.js',
  '@eyespace/math-ts': '/math-ts/dist/index.js',
  '@eyespace/math-ts/internal': '/math-ts/dist/internal.js',
};
const body = `<script type="importmap">${JSON.stringify({ imports })}</script><script type="module">${PROBE}</script>`;
const under = (policy) => ({
  body,
  headers: { 'content-security-policy': `script-src 'self' 'unsafe-inline' ${policy}` },
});
const site = useSite(fileURLToPath(new URL('../../..', import.meta.url)), {
  '/strict.html': under(''),
  '/allowed.html': under("'wasm-unsafe-eval'"),
});

it('falls back in Chromium under a content security policy that forbids WebAssembly', async () => {
  expectFallback(
    await (await site.open('/strict.html')).evaluate('report'),
    'content security policy',
  );
  expect(await (await site.open('/allowed.html')).evaluate('report.backend')).toBe('wasm');
});

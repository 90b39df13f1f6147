import { playwright } from '@vitest/browser-playwright';
import { defineConfig } from 'vitest/config';
import { findChromium } from './packages/bench/src/node/find-browser.js';

// Tests import the built packages, as users do.
export default defineConfig({
  test: {
    reporters: ['default', 'json'],
    outputFile: '.reports/tests.json',
    projects: [
      {
        test: {
          name: 'node',
          include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
          execArgv: ['--expose-gc'],
          server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      {
        optimizeDeps: { include: ['fast-check', 'gl-matrix', 'three', 'three-mesh-bvh'] },
        test: {
          name: 'chromium',
          include: ['packages/core-as/test/conformance/*.test.ts'],
          testTimeout: 120_000,
          browser: {
            enabled: true,
            headless: true,
            screenshotFailures: false,
            api: { host: '127.0.0.1' },
            provider: playwright({ launchOptions: await findChromium() }),
            instances: [{ browser: 'chromium' }],
          },
        },
      },
    ],
  },
});

import { playwright } from '@vitest/browser-playwright';
import { defineConfig, type TestProjectInlineConfiguration as Project } from 'vitest/config';
import { findChromium } from './packages/bench/src/node/find-browser.js';
import { fromSources } from './scripts/from-sources.js';

const SLOW: string = '{packages,apps}/*/test/**/*.slow.test.ts';
const INSTALL: string = 'test/install.test.ts';

/** Tests import the built packages, as users do. */
function inNode(name: string, options: Project['test']): Project {
  return {
    test: {
      name,
      execArgv: ['--expose-gc'],
      server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
      testTimeout: 120_000,
      hookTimeout: 120_000,
      ...options,
    },
  };
}

const quick: Project = inNode('quick', {
  include: ['{packages,apps}/*/test/**/*.test.ts', 'test/*.test.ts'],
  exclude: [SLOW, INSTALL, '**/node_modules/**'],
  // No browser competes with these for the cores.
  maxWorkers: '100%',
});

const slow: Project = inNode('slow', { include: [SLOW], sequence: { groupOrder: 1 } });

async function inChromium(): Promise<Project> {
  return {
    optimizeDeps: { include: ['fast-check', 'gl-matrix', 'three', 'three-mesh-bvh'] },
    test: {
      name: 'chromium',
      include: ['packages/core-as/test/conformance/*.test.ts'],
      sequence: { groupOrder: 2 },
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
  };
}

async function projectsFor(mode: string): Promise<Project[]> {
  if (mode === 'quick') return [quick];
  if (mode === 'watch') return [{ ...quick, plugins: [fromSources()] }];
  if (mode === 'install') return [inNode('install', { include: [INSTALL] })];
  return [quick, slow, await inChromium()];
}

export default defineConfig(async ({ mode }) => ({
  test: {
    reporters: ['default', 'json'],
    outputFile: `.reports/${mode}.json`,
    projects: await projectsFor(mode),
  },
}));

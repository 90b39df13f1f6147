import { availableParallelism } from 'node:os';
import { defineBrowserProvider } from '@vitest/browser';
import { playwright } from '@vitest/browser-playwright';
import { defineConfig, type TestProjectInlineConfiguration as Project } from 'vitest/config';
import { findChromium } from './packages/bench/src/node/find-browser.js';
import {
  type Engine,
  type EngineName,
  ENGINES,
  obstacleTo,
  startEngine,
} from './scripts/engines.js';
import { fromSources } from './scripts/from-sources.js';

const SLOW: string = '{packages,apps}/*/test/**/*.slow.test.ts';
const ENGINE_TESTS: string = 'packages/viewer/test/engines.test.ts';
/** The conformance tests that the other engines run. With the heavy ones too, WebKitGTK stalls at 3.5 GB. */
const EACH_FAMILY: string =
  '{animation,arrays,bvh,errors,instances,lighting,matrices,normals,opengl,patches,points,rays,sphere}';
const INSTALL: string = 'test/install.test.ts';

type Provider = ReturnType<typeof defineBrowserProvider>;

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
  exclude: [SLOW, INSTALL, ENGINE_TESTS, '**/node_modules/**'],
  // No browser competes with these for the cores.
  maxWorkers: '100%',
});

const slow: Project = inNode('slow', {
  include: [SLOW],
  sequence: { groupOrder: 1 },
  // Two even on two cores, since these spend much of their time waiting for a page.
  maxWorkers: Math.max(2, availableParallelism() - 1),
});

function conformanceIn(
  browser: 'chromium' | EngineName,
  provider: Provider,
  groupOrder: number,
): Project {
  return {
    optimizeDeps: { include: ['fast-check', 'gl-matrix', 'three', 'three-mesh-bvh'] },
    test: {
      name: browser,
      include: [
        `packages/core-as/test/conformance/${browser === 'chromium' ? '*' : EACH_FAMILY}.test.ts`,
      ],
      sequence: { groupOrder },
      testTimeout: 120_000,
      browser: {
        enabled: true,
        headless: true,
        screenshotFailures: false,
        api: { host: '127.0.0.1' },
        provider,
        instances: [{ browser }],
      },
    },
  };
}

function providerOf(name: EngineName): Provider {
  let engine: Engine | undefined;
  return defineBrowserProvider({
    name,
    providerFactory: () => ({
      name,
      supportsParallelism: false,
      getCommandsContext: () => ({}),
      openPage: async (_, url) => (engine ??= await startEngine(name)).goto(url),
      close: () => engine?.close(),
    }),
  });
}

/** The viewer's tests show an engine that is missing as skipped. */
function inOtherEngines(): Project[] {
  const present = ENGINES.filter((name) => {
    const obstacle = obstacleTo(name);
    if (obstacle) console.warn(`NOT TESTED in ${name}: ${obstacle}`);
    return !obstacle;
  });
  return [
    inNode('engines', { include: [ENGINE_TESTS] }),
    ...present.map((name, i) => conformanceIn(name, providerOf(name), i + 1)),
  ];
}

async function projectsFor(mode: string): Promise<Project[]> {
  if (mode === 'quick') return [quick];
  if (mode === 'watch') return [{ ...quick, plugins: [fromSources()] }];
  if (mode === 'install') return [inNode('install', { include: [INSTALL] })];
  if (mode === 'browsers') return inOtherEngines();
  return [
    quick,
    slow,
    conformanceIn('chromium', playwright({ launchOptions: await findChromium() }), 2),
  ];
}

export default defineConfig(async ({ mode }) => ({
  test: {
    reporters: ['default', 'json'],
    outputFile: `.reports/${mode}.json`,
    projects: await projectsFor(mode),
  },
}));

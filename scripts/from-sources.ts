// For watching: tests get the packages' sources in place of their builds, so that a saved file runs
// just the tests that import it, with no build in between.

import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import type { Plugin } from 'vitest/config';

const CORE: string = fileURLToPath(new URL('../packages/core-as', import.meta.url));

/** The kernels, and the layouts that they share with TypeScript. */
const ASSEMBLY: RegExp = /\/core-as\/assembly\/|\/math-ts\/src\/families\/\w+\/layout\.ts$/;

export function fromSources(): Plugin {
  return {
    name: 'from-sources',
    enforce: 'pre',
    async resolveId(specifier, importer, options) {
      const built = (await this.resolve(specifier, importer, options))?.id;
      const source = built?.replace(/(\/packages\/[^/]+)\/dist\/(.*)\.js$/, '$1/src/$2.ts');
      return source && source !== built && existsSync(source) ? source : undefined;
    },
    configureVitest({ vitest }) {
      // This rewrites core-as/src/generated/, which the tests import.
      vitest.vite.watcher.on('change', (path) => {
        if (ASSEMBLY.test(path.replaceAll('\\', '/')))
          spawnSync(process.execPath, ['--import', 'tsx', 'scripts/embed-wasm.ts'], {
            cwd: CORE,
            stdio: 'inherit',
          });
      });
    },
  };
}

// Bundles all of core-as as an app would, and records its size and version for the benchmark to report.

import { readFileSync, writeFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { gzipSync } from 'node:zlib';
import { build, type Rolldown } from 'vite';

const entry: URL = new URL(import.meta.resolve('@eyespace/core-as'));
const { version }: { version: string } = JSON.parse(
  readFileSync(new URL('../package.json', entry), 'utf8'),
);

const [{ output }] = (await build({
  configFile: false,
  logLevel: 'warn',
  build: {
    write: false,
    minify: true,
    lib: { entry: fileURLToPath(entry), formats: ['iife'], name: 'eyespace' },
  },
})) as Rolldown.RolldownOutput[];

const bundle: Buffer = Buffer.from(output[0].code);
const facts: string = JSON.stringify({
  version,
  minifiedBytes: bundle.length,
  gzippedBytes: gzipSync(bundle).length,
});
writeFileSync(
  'src/generated/core.ts',
  `// Generated. Do not edit.\nexport const CORE = ${facts};\n`,
);

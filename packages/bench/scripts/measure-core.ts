// Records the version of core-as, and what it adds to an app's bundle, for the benchmark to report.

import { readFileSync, writeFileSync } from 'node:fs';
import * as core from '@eyespace/core-as';
import { bundle, programWith, sizeOf } from '../../../scripts/bundle-size.js';

const manifest: URL = new URL(import.meta.resolve('@eyespace/core-as/package.json'));
const facts: string = JSON.stringify({
  version: JSON.parse(readFileSync(manifest, 'utf8')).version,
  ...sizeOf(bundle("export * from '@eyespace/core-as';")),
  families: Object.keys(core)
    .filter((name) => name.endsWith('Calls'))
    .map((name) => ({ name, ...sizeOf(bundle(programWith(name))) })),
});
writeFileSync(
  'src/generated/core.ts',
  `// Generated. Do not edit.\nexport const CORE = ${facts};\n`,
);

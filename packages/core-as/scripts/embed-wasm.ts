// Compiles each folder of assembly/families/ to a module of its own, and writes it to src/generated/ as
// text. Inlined, it loads in Node, in any bundler and in a script tag, with nothing to fetch.
//
// The modules share one memory, so each one's static data is placed after that of the one before.

import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { compileAssembly } from '../../../scripts/compile-assembly.js';
import { encode } from '../src/wasm-text.js';
import { bindingsOf } from './bindings.js';

/** `lowMemoryUnused` promises the compiler that nothing lies below this. */
const FIRST_ADDRESS: number = 1024;

const literal = (bytes: Uint8Array): string => JSON.stringify(encode(bytes));

function write(name: string, code: string): void {
  mkdirSync('src/generated', { recursive: true });
  writeFileSync(`src/generated/${name}.ts`, `// Generated from assembly/. Do not edit.\n${code}\n`);
}

/** Returns where the family's static data ends. */
async function embedFamily(family: string, staticStart: number): Promise<number> {
  const bytes = await compileAssembly(
    `assembly/families/${family}/index.ts`,
    'assembly/static-end.ts',
    `--memoryBase=${staticStart}`,
  );
  const memory = new WebAssembly.Memory({ initial: 16 });
  const imports = { env: { memory }, host: { flushList: (): void => {} } };
  const { exports } = (await WebAssembly.instantiate(bytes, imports)).instance;
  write(
    family,
    `import type { FamilyKernels } from '@eyespace/math-ts/internal';
import type { KernelModule } from '../compile.js';

export const ${family}: KernelModule<FamilyKernels['${family}']> = {
  text: ${literal(bytes)},
  bind: (wasm, at) => ({
    ${bindingsOf(family, exports).join(',\n    ')},
  }),
};`,
  );
  return (exports.staticEnd as () => number)();
}

const families: string[] = readdirSync('assembly/families', { withFileTypes: true })
  .filter((entry) => entry.isDirectory())
  .map(({ name }) => name)
  .sort();
let staticEnd: number = FIRST_ADDRESS;
for (const family of families) staticEnd = await embedFamily(family, staticEnd);
write('static-end', `export const STATIC_END: number = ${staticEnd};`);
write(
  'probe',
  `export const PROBE_TEXT: string = ${literal(await compileAssembly('assembly/probe.ts'))};`,
);

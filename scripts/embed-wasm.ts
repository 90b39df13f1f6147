// Compiles the AssemblyScript that ./asconfig.json names, and writes the module to a TypeScript file as
// text. Inlined, it loads in Node, in any bundler and in a script tag, with nothing to fetch. The text
// is as wasm-text.ts describes.
//
// Usage: tsx embed-wasm.ts <output.ts>

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import asc from 'assemblyscript/asc';
import { encode } from '../packages/math-ts/src/backend/wasm-text.js';

const output: string = process.argv[2];

const { error } = await asc.main(['--outFile', 'module.wasm'], {
  stderr: process.stderr,
  writeFile(_name: string, contents: string | Uint8Array): void {
    const text = encode(Buffer.from(contents));
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(
      output,
      `// Generated from assembly/. Do not edit.\nexport const WASM_TEXT: string = ${JSON.stringify(text)};\n`,
    );
  },
});
// Not thrown: the compiler installs a handler that would print its own minified source.
if (error) process.exitCode = 1;

// Compiles the AssemblyScript that ./asconfig.json names, and writes the module to a TypeScript file as
// base64. Inlined, it loads in Node, in any bundler and in a script tag, with nothing to fetch.
//
// Usage: tsx embed-wasm.ts <output.ts>

import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import asc from 'assemblyscript/asc';

const output: string = process.argv[2];

const { error } = await asc.main(['--outFile', 'module.wasm'], {
  stderr: process.stderr,
  writeFile(_name: string, contents: string | Uint8Array): void {
    const base64 = Buffer.from(contents).toString('base64');
    mkdirSync(dirname(output), { recursive: true });
    writeFileSync(
      output,
      `// Generated from assembly/. Do not edit.\nexport const WASM_BASE64: string = '${base64}';\n`,
    );
  },
});
// Not thrown: the compiler installs a handler that would print its own minified source.
if (error) process.exitCode = 1;

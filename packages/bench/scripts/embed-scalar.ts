// Compiles the scalar control, and writes its bytes into a TypeScript file.

import { mkdirSync, writeFileSync } from 'node:fs';
import { compileAssembly } from '../../../scripts/compile-assembly.js';

const bytes: Uint8Array = await compileAssembly('assembly/index.ts');
mkdirSync('src/generated', { recursive: true });
writeFileSync(
  'src/generated/scalar.ts',
  `// Generated from assembly/. Do not edit.\nexport const SCALAR_WASM: number[] = [${bytes.join()}];\n`,
);

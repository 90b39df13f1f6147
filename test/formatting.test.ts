import { fileURLToPath } from 'node:url';
import { format, resolveConfig } from 'prettier';
import { expect, it } from 'vitest';

// Prettier's AssemblyScript plugin hides decorators in comments while it works, and leaves them there in
// code that it is told to ignore. The kernels still compile then, but are no longer inlined.
it('leaves the decorators of AssemblyScript alone, in ignored code too', async () => {
  const filepath = fileURLToPath(new URL('../packages/core-as/assembly/any.ts', import.meta.url));
  const options = { ...(await resolveConfig(filepath)), filepath };
  const code =
    'class Lanes {\n  @inline static twice(a: v128): v128 {\n    return f32x4.add(a, a);\n  }\n}\n';
  for (const source of [code, `// prettier-ignore\n${code}`])
    expect(await format(source, options)).toBe(source);
});

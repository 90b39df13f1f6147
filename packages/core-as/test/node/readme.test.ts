import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { expect, it } from 'vitest';

const cwd = fileURLToPath(new URL('../../../..', import.meta.url));

it("runs the README's example", () => {
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(`${cwd}/README.md`, 'utf8'));
  const output = execFileSync(process.execPath, ['--input-type=module', '-e', example], {
    cwd,
    encoding: 'utf8',
  });
  expect(output).toBe(`wasm lit ${32 * 33 * 33} vertices\n`);
});

import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';

it('refuses what the oldest browsers lack, and only that', () => {
  const folder = mkdtempSync(join(tmpdir(), 'eyespace-browsers-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(
    join(folder, 'a.ts'),
    "URL.canParse('a');\nPromise.withResolvers();\n[1].toSorted();",
  );
  writeFileSync(join(folder, 'a.css'), 'a {\n  text-wrap: balance;\n  color: red;\n}');
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--import', 'tsx', 'scripts/check-browsers.ts', folder],
    { encoding: 'utf8' },
  );
  expect([status, stderr.match(/\S+(?= is not in)/g)]).toEqual([
    1,
    ['canParse', 'withResolvers', 'text-wrap'],
  ]);
});

// Measures the published results again: those named in the arguments, or else all of them.

import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { fileOf, PROCESSES, type RunName, RUNS } from './stored-results.js';

const names: string[] = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(RUNS);
const unknown: string | undefined = names.find((name) => !Object.hasOwn(RUNS, name));
if (unknown)
  throw new RangeError(
    `there is no run '${unknown}'; the runs are ${Object.keys(RUNS).join(', ')}`,
  );

const cli: string = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
for (const name of names as RunName[]) {
  const flags = [
    ...RUNS[name].split(' '),
    '--processes',
    String(PROCESSES),
    '--json',
    fileURLToPath(fileOf(name)),
  ];
  execFileSync(process.execPath, [cli, ...flags], { stdio: 'inherit' });
}

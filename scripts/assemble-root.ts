// Makes the repository's root a package, so that a git URL installs: it builds the four packages, and
// copies them under dist/ with their imports of each other made relative.

import { execSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';

interface Manifest {
  files: string[];
  exports: Record<string, { default: string }>;
}

const manifestOf = (name: string): Manifest =>
  JSON.parse(readFileSync(`packages/${name}/package.json`, 'utf8'));

function relativeImport(from: string, name: string, subpath: string): string {
  const target = join('dist', name, manifestOf(name).exports[`.${subpath}`].default);
  return relative(dirname(from), target).replaceAll('\\', '/');
}

execSync('turbo run build --filter=./packages/* --output-logs=errors-only', {
  stdio: ['ignore', 2, 2],
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: '1' },
});
rmSync('dist', { recursive: true, force: true });
for (const name of readdirSync('packages')) {
  for (const folder of manifestOf(name).files)
    cpSync(`packages/${name}/${folder}`, `dist/${name}/${folder}`, { recursive: true });
  for (const file of readdirSync(`dist/${name}/dist`, { recursive: true, encoding: 'utf8' })) {
    if (!/\.(js|d\.ts)$/.test(file)) continue;
    const path = join('dist', name, 'dist', file);
    const code = readFileSync(path, 'utf8').replace(
      /(?<=(?:from |import\()['"])@eyespace\/([\w-]+)([\w/-]*)/g,
      (_, sibling: string, subpath: string) => relativeImport(path, sibling, subpath),
    );
    writeFileSync(path, code);
  }
}

// Installs the dependencies if they are missing, or were installed from another lockfile. It is plain
// JavaScript because it runs before anything is installed.

import { execSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';

/** @type {URL} */
const root = new URL('..', import.meta.url);
/** @type {URL} */
const stamp = new URL('node_modules/.lockfile-hash', root);
/** @type {string} */
const wanted = createHash('sha256')
  .update(readFileSync(new URL('package-lock.json', root)))
  .digest('hex');

if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== wanted) {
  // With no scripts, since `prepare` is for installing from a git URL. To stderr, so that a command's own output can be piped on the first run too.
  execSync('npm ci --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error', {
    cwd: root,
    stdio: ['ignore', 2, 2],
  });
  writeFileSync(stamp, wanted);
}

// Finds a Chromium for the tests: `CHROME_BIN`, then an installed one, then on Linux the one that comes
// in @sparticuz/chromium.

import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { LaunchOptions } from 'playwright';

const NAMES: readonly string[] = [
  'google-chrome',
  'google-chrome-stable',
  'chromium',
  'chromium-browser',
];
const USUAL_PLACES: readonly string[] = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** Software WebGL, and no traffic of the browser's own. The package's `args` would turn off web security. */
const FLAGS: string[] = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export async function launchOptions(): Promise<LaunchOptions> {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = [
    ...NAMES.flatMap((name) => folders.map((folder) => join(folder, name))),
    ...USUAL_PLACES,
  ];
  const executablePath = process.env.CHROME_BIN || candidates.find((path) => existsSync(path));
  if (executablePath) return { executablePath, args: FLAGS };
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new Error('No Chrome or Chromium was found. Install one, or set CHROME_BIN to its path.');
  }
  return { ...(await unpackChromium()), args: FLAGS };
}

async function unpackChromium(): Promise<LaunchOptions> {
  const { default: chromium } = await import('@sparticuz/chromium');
  const executablePath = await chromium.executablePath();
  // The package unpacks the libraries that a bare system lacks (NSS) only on Amazon Linux.
  const entry = import.meta.resolve('@sparticuz/chromium');
  const { inflate }: { inflate(archive: string): Promise<string> } = await import(
    new URL('lambdafs.js', entry).href
  );
  const libraries = join(
    await inflate(fileURLToPath(new URL('../../bin/al2023.tar.br', entry))),
    'lib',
  );
  const LD_LIBRARY_PATH = [process.env.LD_LIBRARY_PATH, libraries].filter(Boolean).join(delimiter);
  const FONTCONFIG_PATH = existsSync('/etc/fonts')
    ? '/etc/fonts'
    : join(dirname(executablePath), 'fonts');
  return { executablePath, env: { ...process.env, LD_LIBRARY_PATH, FONTCONFIG_PATH } };
}

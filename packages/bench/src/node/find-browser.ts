// Finds a browser: the one that a variable names, then an installed one, then for Chromium on Linux the
// one that comes in @sparticuz/chromium.

import { existsSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

/** In the form that Puppeteer and Playwright both take. */
export interface Launch {
  executablePath: string;
  args: string[];
  env?: NodeJS.ProcessEnv;
}

/** Software WebGL, and no traffic of the browser's own. The package's `args` would turn off web security. */
const CHROMIUM_FLAGS: readonly string[] = [
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-first-run',
];

export async function findChromium(): Promise<Launch> {
  // Chromium will not start as root with its sandbox on.
  const args = [...CHROMIUM_FLAGS, ...(process.getuid?.() === 0 ? ['--no-sandbox'] : [])];
  const executablePath = locate(
    'CHROME_BIN',
    ['google-chrome', 'google-chrome-stable', 'chromium', 'chromium-browser'],
    [
      '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
      'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
    ],
  );
  if (executablePath) return { executablePath, args };
  try {
    return { ...(await unpackChromium()), args };
  } catch (cause) {
    throw new Error('no Chrome or Chromium was found; install one, or set CHROME_BIN to its path', {
      cause,
    });
  }
}

export function findFirefox(): Launch {
  const executablePath = locate(
    'FIREFOX_BIN',
    ['firefox', 'firefox-esr'],
    [
      '/Applications/Firefox.app/Contents/MacOS/firefox',
      'C:\\Program Files\\Mozilla Firefox\\firefox.exe',
    ],
  );
  if (!executablePath)
    throw new Error('no Firefox was found; install it, or set FIREFOX_BIN to its path');
  return { executablePath, args: [] };
}

export function locate(
  variable: string,
  commands: string[],
  usualPlaces: string[],
): string | undefined {
  const named = process.env[variable];
  if (named && !existsSync(named))
    throw new Error(`${variable} is ${named}, but there is no such file`);
  const folders = (process.env.PATH ?? '').split(delimiter);
  return (
    named ||
    [
      ...commands.flatMap((command) => folders.map((folder) => join(folder, command))),
      ...usualPlaces,
    ].find((path) => existsSync(path))
  );
}

async function unpackChromium(): Promise<Omit<Launch, 'args'>> {
  if (process.platform !== 'linux' || process.arch !== 'x64')
    throw new Error('@sparticuz/chromium is only for Linux on x64');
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

// Firefox and WebKit, behind the little that the tests ask of a browser. On Linux both need a display for WebGL.

import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { launch } from 'puppeteer-core';
import { findFirefox, locate } from '../packages/bench/src/node/find-browser.js';

export const ENGINES = ['firefox', 'webkit'] as const;
export type EngineName = (typeof ENGINES)[number];

export interface Engine {
  goto(url: string): Promise<void>;
  /** The value of an expression in the page, once it has settled. */
  evaluate(expression: string): Promise<unknown>;
  close(): Promise<void>;
}

const SCRIPT_MS: number = 120_000;

/** Why an engine cannot run here, or undefined if it can. */
export function obstacleTo(name: EngineName): string | undefined {
  try {
    if (name === 'firefox') findFirefox();
    else findWebKit();
    if (needsDisplay()) findXvfb();
    return undefined;
  } catch (error) {
    return error instanceof Error ? error.message : String(error);
  }
}

export async function startEngine(name: EngineName): Promise<Engine> {
  const children: ChildProcess[] = [],
    env = { ...process.env };
  const endChildren = (): void => children.toReversed().forEach((child) => child.kill());
  try {
    if (needsDisplay()) {
      const xvfb = spawn(
        findXvfb(),
        ['-displayfd', '1', '-screen', '0', '1280x900x24', '-nolisten', 'tcp'],
        { stdio: ['ignore', 'pipe', 'ignore'] },
      );
      children.push(xvfb);
      env.DISPLAY = `:${String((await once(xvfb.stdout, 'data'))[0]).trim()}`;
    }
    const engine = await (name === 'firefox' ? startFirefox(env) : startWebKit(env, children));
    return { ...engine, close: () => engine.close().finally(endChildren) };
  } catch (error) {
    endChildren();
    throw error;
  }
}

const needsDisplay = (): boolean => process.platform === 'linux' && !process.env.DISPLAY;

function find(variable: string, command: string, debianPackage: string): string {
  const path = locate(variable, [command], []);
  if (!path)
    throw new Error(
      `no ${command} was found; install ${debianPackage}, or set ${variable} to its path`,
    );
  return path;
}

const findXvfb = (): string => find('XVFB_BIN', 'Xvfb', 'xvfb');
const findWebKit = (): string => find('WEBKIT_DRIVER', 'WebKitWebDriver', 'webkit2gtk-driver');

async function startFirefox(env: NodeJS.ProcessEnv): Promise<Engine> {
  const browser = await launch({
      ...findFirefox(),
      browser: 'firefox',
      headless: false,
      env,
      protocolTimeout: SCRIPT_MS,
    }),
    page = await browser.newPage();
  return {
    goto: async (url) => void (await page.goto(url)),
    evaluate: (expression) => page.evaluate(expression),
    close: () => browser.close(),
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await once(server.close(), 'close');
  return port;
}

/** By plain WebDriver. */
async function startWebKit(env: NodeJS.ProcessEnv, children: ChildProcess[]): Promise<Engine> {
  const port = await freePort();
  children.push(
    spawn(findWebKit(), ['--host=127.0.0.1', `--port=${port}`], { env, stdio: 'ignore' }),
  );
  const send = async <T>(method: string, path: string, body?: object): Promise<T> => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, {
        method,
        body: JSON.stringify(body),
      }),
      { value } = await response.json();
    if (!response.ok) throw new Error(`WebKit: ${value.error}: ${value.message}`);
    return value;
  };
  for (let tries = 0; tries < 100 && !(await send('GET', '/status').catch(() => false)); tries++)
    await sleep(100);
  const capabilities = { alwaysMatch: { timeouts: { script: SCRIPT_MS } } },
    session = `/session/${(await send<{ sessionId: string }>('POST', '/session', { capabilities })).sessionId}`;
  return {
    goto: (url) => send('POST', `${session}/url`, { url }),
    evaluate: (expression) =>
      send('POST', `${session}/execute/sync`, { script: `return ${expression}`, args: [] }),
    close: () => send('DELETE', session),
  };
}

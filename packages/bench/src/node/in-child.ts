// A run in a new process, with memory and compiled code of its own.

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { fileURLToPath } from 'node:url';
import type { Report } from '../report/report.js';
import type { Host } from '../run/host.js';
import type { Choices } from '../run/plan.js';
import { locate } from './find-browser.js';

export type ChildMessage = { progress: Parameters<Host['onProgress']> } | { report: Report };

/** `node` is whatever runs this command. */
export async function runInChild(
  engine: 'node' | 'bun',
  choices: Choices,
  onProgress: Host['onProgress'],
): Promise<Report> {
  const [command, ...flags] = commandFor(engine);
  const script = fileURLToPath(new URL('./child.js', import.meta.url));
  const child = spawn(command, [...flags, script, JSON.stringify(choices)], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  let report: Report | undefined;
  createInterface({ input: child.stdout }).on('line', (line) => {
    // A peer may print something of its own.
    if (!/^\{"(progress|report)":/.test(line)) return;
    const message: ChildMessage = JSON.parse(line);
    if ('report' in message) report = message.report;
    else onProgress(...message.progress);
  });
  const [code, signal] = await once(child, 'close');
  if (!report)
    throw new Error(
      `${command} ended with ${signal ?? `status ${code}`} before it had any results`,
    );
  return report;
}

function commandFor(engine: 'node' | 'bun'): string[] {
  if (engine === 'node')
    return [process.execPath, ...(process.versions.deno ? ['run', '-A'] : process.execArgv)];
  const bun = locate('BUN_BIN', ['bun', 'bun.exe'], []);
  if (!bun) throw new Error('no Bun was found; install it, or set BUN_BIN to its path');
  return [bun];
}

// A run in the engine that the command itself runs in: Node, Bun or Deno.

import { cpus } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { Environment, Report } from '../report/report.js';
import { runBenchmark } from '../run/benchmark.js';
import type { Host } from '../run/host.js';
import type { Spawn } from '../run/messages.js';
import type { Choices } from '../run/plan.js';
import { pin } from './pin.js';

export function machine(): Pick<Environment, 'cpu' | 'cores' | 'platform'> {
  return {
    cpu: cpus()[0]?.model.trim() || 'unknown CPU',
    cores: cpus().length,
    platform: `${process.platform} ${process.arch}`,
  };
}

const spawn: Spawn = (onReply) => {
  const worker = new Worker(new URL('./worker.js', import.meta.url));
  worker.on('message', onReply).on('error', (error) => onReply({ error: error.message }));
  return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

export function runHere(choices: Choices, onProgress: Host['onProgress']): Promise<Report> {
  const { bun, deno, node } = process.versions;
  const environment = {
    engine: bun ? 'Bun' : deno ? 'Deno' : 'Node',
    engineVersion: bun ?? deno ?? node,
    ...machine(),
  };
  return runBenchmark(choices, { spawn, environment, onProgress, pin });
}

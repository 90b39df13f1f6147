import type { Environment, Report } from '../report/report.js';
import { runBenchmark } from '../run/benchmark.js';
import type { Host } from '../run/host.js';
import type { Reply, Spawn } from '../run/messages.js';
import type { Choices } from '../run/plan.js';

const spawn: Spawn = (onReply) => {
  const worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => onReply(data));
  worker.addEventListener('error', (event) =>
    onReply({ error: event.message || 'the worker could not start' }),
  );
  return { post: (request) => worker.postMessage(request), stop: () => worker.terminate() };
};

function environment(): Environment {
  const { userAgent, hardwareConcurrency: cores, platform } = navigator;
  const engines: [string, RegExp][] = [
    ['Firefox', /Firefox\/([\d.]+)/],
    ['Chromium', /Chrome\/([\d.]+)/],
    ['Safari', /Version\/([\d.]+)/],
  ];
  const [engine, pattern] = engines.find(([, candidate]) => candidate.test(userAgent)) ?? [
    'Browser',
    /(.*)/,
  ];
  return {
    engine,
    engineVersion: pattern.exec(userAgent)?.[1] ?? '',
    cpu: 'CPU not told to the page',
    cores,
    platform,
  };
}

export function runInPage(
  choices: Choices,
  hooks: Omit<Host, 'spawn' | 'environment'>,
): Promise<Report> {
  return runBenchmark(choices, { spawn, environment: environment(), ...hooks });
}

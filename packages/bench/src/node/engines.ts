import { mergeProcesses } from '../report/merge.js';
import type { Report } from '../report/report.js';
import type { Host } from '../run/host.js';
import type { Choices } from '../run/plan.js';
import { runHere } from './here.js';
import { runInChild } from './in-child.js';

export const ENGINES = ['node', 'chromium', 'firefox', 'bun'] as const;
export type Engine = (typeof ENGINES)[number];

/** The processes run one after another. For a browser, each is a new launch. */
export async function runOn(
  engine: Engine,
  processes: number,
  choices: Choices,
  onProgress: Host['onProgress'],
): Promise<Report> {
  if (engine === 'node' && processes === 1) return runHere(choices, onProgress);
  const reports: Report[] = [];
  while (reports.length < processes) {
    const onOwnProgress: Host['onProgress'] = (done, total, doing) =>
      onProgress(reports.length * total + done, processes * total, doing);
    reports.push(
      await (engine === 'node' || engine === 'bun'
        ? runInChild(engine, choices, onOwnProgress)
        : (await import('./in-browser.js')).runInBrowser(engine, choices, onOwnProgress)),
    );
  }
  return mergeProcesses(reports);
}

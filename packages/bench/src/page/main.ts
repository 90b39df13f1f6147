import type { Report } from '../report/report.js';
import type { Choices } from '../run/plan.js';
import { WORKLOADS } from '../workloads/index.js';
import { runInPage } from './host.js';
import { reportView } from './report-view.js';
import { addStyle } from './style.js';

function byId<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const workload: HTMLSelectElement = byId('workload');
const size: HTMLSelectElement = byId('size');
const progress: HTMLProgressElement = byId('progress');
const status: HTMLElement = byId('status');
const results: HTMLElement = byId('results');

let running: AbortController | undefined;
let report: Report | undefined;

function updateButtons(): void {
  byId<HTMLButtonElement>('run').disabled = running !== undefined;
  byId<HTMLButtonElement>('cancel').disabled = progress.hidden = running === undefined;
  byId<HTMLButtonElement>('download').disabled = report === undefined;
}

function showProgress(done: number, total: number, doing: string): void {
  progress.value = done / total;
  status.textContent = `Measuring ${doing} (${done} of ${total} done)`;
}

async function run(): Promise<void> {
  const choices: Choices = {
    filter: workload.value,
    sweep: size.value === 'sweep',
    paced: byId<HTMLSelectElement>('pace').value === 'paced',
    size: Number(size.value) || undefined,
  };
  const { signal } = (running = new AbortController());
  updateButtons();
  try {
    report = await runInPage(choices, { onProgress: showProgress, signal });
    results.replaceChildren(reportView(report, results.clientWidth));
    status.textContent = 'Done.';
  } catch (error) {
    status.textContent = signal.aborted ? 'Cancelled.' : `The run failed: ${String(error)}`;
  }
  running = undefined;
  updateButtons();
}

function download(): void {
  const href = `data:application/json,${encodeURIComponent(JSON.stringify(report))}`;
  Object.assign(document.createElement('a'), { href, download: 'eyespace-bench.json' }).click();
}

addStyle();
workload.append(...WORKLOADS.map(({ id, title }) => new Option(title, id)));
byId('choices').addEventListener('submit', (event) => {
  event.preventDefault();
  void run();
});
byId('cancel').addEventListener('click', () => running?.abort());
byId('download').addEventListener('click', download);

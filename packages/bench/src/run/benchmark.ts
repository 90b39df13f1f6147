// The coordinator. It times nothing itself, and lets only one worker run at a time.

import { CORE } from '../generated/core.js';
import {
  type ColdStart,
  type Measurement,
  type Report,
  REPORT_FORMAT,
  REPORT_VERSION,
} from '../report/report.js';
import { type Host, inNewWorkers } from './host.js';
import { measure } from './measure.js';
import { type Choices, plan } from './plan.js';

const COLD_STARTS: number = 5;

export async function runBenchmark(choices: Choices, host: Host): Promise<Report> {
  const steps = plan(choices);
  host.onProgress(0, steps.length, 'cold start');
  const coldStarts = await measureColdStarts(host);
  const measurements: Measurement[] = [];
  for (const [index, step] of steps.entries()) {
    host.onProgress(
      index,
      steps.length,
      `${step.workload.id}, ${step.size.toLocaleString('en')} ${step.workload.unit}`,
    );
    const measurement = await measure(step, choices, host);
    // Several small sizes can come to the same mesh.
    if (
      !measurements.some(
        ({ workload, items }) => workload === measurement.workload && items === measurement.items,
      )
    ) {
      measurements.push(measurement);
    }
  }
  return {
    format: REPORT_FORMAT,
    version: REPORT_VERSION,
    date: new Date().toISOString(),
    environment: host.environment,
    core: CORE,
    coldStarts,
    measurements,
  };
}

async function measureColdStarts(host: Host): Promise<ColdStart[]> {
  const starts: ColdStart[] = [];
  try {
    while (starts.length < COLD_STARTS)
      starts.push(await inNewWorkers(host, 1, ([remote]) => remote.ask('coldStart')));
  } catch {
    // Without WebAssembly there is no cold start, and its contenders will say why.
    host.signal?.throwIfAborted();
  }
  return starts;
}

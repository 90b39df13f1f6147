// The worker's side. It imports on demand, so that a cold start finds nothing loaded.

import type { ColdStart } from '../report/report.js';
import type { Reply, Request } from './messages.js';

export async function serve({ method, args }: Request): Promise<Reply> {
  try {
    if (method === 'coldStart') return { value: await coldStart() };
    const { session } = await import('./session.js');
    return { value: await Reflect.apply(session[method], session, args) };
  } catch (error) {
    return { error: error instanceof Error ? error.message : String(error) };
  }
}

async function coldStart(): Promise<ColdStart> {
  const start = performance.now();
  const { createCore } = await import('@eyespace/core-as');
  const imported = performance.now();
  const core = createCore({ backend: 'wasm' });
  const created = performance.now();
  core.multiplyMatrices(new Float32Array(16), new Float32Array(16));
  return {
    importMs: imported - start,
    createMs: created - imported,
    firstCallMs: performance.now() - created,
  };
}

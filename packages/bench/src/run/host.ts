import type { Environment } from '../report/report.js';
import type { Spawn } from './messages.js';
import { Remote } from './remote.js';

/** What a platform gives the coordinator. */
export interface Host {
  spawn: Spawn;
  environment: Environment;
  onProgress(done: number, total: number, doing: string): void;
  /** Keeps all workers on one core while rounds are timed, where the platform can. */
  pin?(isPinned: boolean): Promise<void> | void;
  signal?: AbortSignal;
}

export async function inNewWorkers<T>(
  { spawn, signal }: Host,
  count: number,
  work: (remotes: Remote[]) => Promise<T>,
): Promise<T> {
  const remotes = Array.from({ length: count }, () => new Remote(spawn, signal));
  return work(remotes).finally(() => Promise.all(remotes.map((remote) => remote.stop())));
}

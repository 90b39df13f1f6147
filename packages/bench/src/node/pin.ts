// The cores of a virtual machine can differ in speed by half, for seconds at a time, and a thread tends
// to stay on its core. Interleaving cannot cancel that, so on Linux all rounds are run on one core.

import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';

const STATUS: string = '/proc/self/status';

/** Such as '0-7'. Only Linux has it. */
const allowedCores: string | undefined = existsSync(STATUS)
  ? /Cpus_allowed_list:\s*(\S+)/.exec(readFileSync(STATUS, 'utf8'))?.[1]
  : undefined;

/** Keeps this process and its descendants to one core, or lets them go. Without `taskset` it does nothing. */
export function pin(isPinned: boolean): void {
  if (allowedCores === undefined) return;
  const cores = isPinned ? String(parseInt(allowedCores)) : allowedCores;
  for (const id of family(String(process.pid)))
    spawnSync('taskset', ['--all-tasks', '--cpu-list', '--pid', cores, id]);
}

function family(id: string): string[] {
  try {
    const lists = readdirSync(`/proc/${id}/task`).map((task) =>
      readFileSync(`/proc/${id}/task/${task}/children`, 'utf8'),
    );
    return [id, ...lists.join(' ').split(' ').filter(Boolean).flatMap(family)];
  } catch {
    // A thread ended while it was being listed.
    return [id];
  }
}

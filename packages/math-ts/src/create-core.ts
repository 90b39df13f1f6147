import type { Core } from './core.js';
import { createTsBackend } from './runtime/ts-memory.js';
import { coreOver } from './runtime/family.js';

/**
 * A core that runs every batch call in TypeScript.
 *
 * @example const mesh = createCore().sphere({ level: 3 });
 */
export function createCore(): Core {
  return coreOver(createTsBackend());
}
